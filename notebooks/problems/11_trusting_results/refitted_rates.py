"""A fit that hides a bug."""

from sirlab_course.checks.answers.question import Question

from ._common import BETA, GAMMA, HASTE


def question() -> Question:
    def values(beta: float, gamma: float) -> list[float]:
        return [beta, 1 / gamma, beta / gamma]

    beta, gamma = BETA / HASTE, GAMMA / HASTE
    return Question(
        values(beta, gamma),
        [
            (values(BETA * HASTE, GAMMA * HASTE), "Larger rates would hurry it even more."),
            (values(BETA, GAMMA), "With the true rates this program runs ahead of the data."),
            (values(beta, GAMMA), "The factor multiplies the removals as well as the infections."),
            (values(0.9 * BETA, 0.9 * GAMMA), "Taking off a tenth does not undo a factor of 1.1."),
            ([beta, gamma, beta / gamma], "Your second value is gamma, a rate. Give the days."),
            ([beta, 1 / GAMMA / HASTE, beta / gamma], "A smaller gamma means a longer illness."),
            (
                [beta, 1 / gamma, beta / GAMMA],
                "Both rates change by the same factor. What of their ratio?",
            ),
        ],
        "Which rates make the faulty slopes equal to the best-fitting correct ones?",
        decimals=2,
        parts=["beta", "the length of the illness", "R0"],
        units=("per day", "days", ""),
    )
