"""When the formula is exact."""

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    beta, g, I0 = 1 / 2, 1 / 9, 0.01
    L = beta - g

    def months(I: float, L: float) -> float:
        return float(np.log((L / I0 - beta) / (L / I - beta)) / L)

    return Question(
        months(0.5, L),
        [
            (months(0.5, beta), "That fits L = beta. L has -g in it too."),
            (months(L / beta / 2, L), "That is when I is half its final level. Set I to 0.5."),
            (np.log(0.5 / I0) / L, "That is pure exponential growth. I slows as S runs down."),
            (months(0.5, L) / np.log(10), "Undo exp with the natural logarithm, not base 10."),
        ],
        "C is 0, so L is beta - g. Set the formula for I equal to 0.5.",
        decimals=2,
        units="months",
    )
