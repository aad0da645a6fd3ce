"""Reading a quadratic."""

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    a, b = 0.2, 0.26
    u, k = -a / 2, np.sqrt(b - a**2 / 4)
    period = 2 * np.pi / k

    def waves(days: float, rate: float = u) -> list[float]:
        return [days, np.exp(rate * days)]

    return Question(
        waves(period),
        [
            (waves(1 / k), "A cosine repeats when its argument has grown by 2 pi, not by 1."),
            (waves(period / 2), "That is from a crest to a trough. Go on to the next crest."),
            (waves(2 * np.pi / np.sqrt(b)), "Take a² / 4 from b before you take the square root."),
            (waves(2 * np.pi / k**2), "b - a² / 4 is the square of k. Take its root."),
            (waves(period, -a), "The period is right. The real part is -a / 2, and not -a."),
            (waves(period, -u), "The period is right. The real part is negative: the waves fade."),
            ([period, np.exp(u)], "That factor is for one day. A whole period passes."),
        ],
        "Find the real part u and the imaginary part k. The period is 2 pi / k.",
        decimals=2,
        parts=("the period", "the factor"),
        units=("days", ""),
    )
