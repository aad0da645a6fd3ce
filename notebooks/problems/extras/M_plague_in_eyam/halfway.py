"""Halfway through."""

import math

from sirlab_course.checks.answers.question import Question

from ._common import ILL, SUSCEPTIBLE, N


def question() -> Question:
    row = 4  # month 2
    fall = math.log(SUSCEPTIBLE[0] / SUSCEPTIBLE[row])
    removed = N - SUSCEPTIBLE[row] - ILL[row]
    right = N * fall / removed
    return Question(
        right,
        [
            (N * fall / (N - SUSCEPTIBLE[row]), "That takes I to be 0. Some are ill at month 2."),
            (right / math.log(10), "That comes from logarithms to base 10. Use natural ones."),
            (1 / right, "That is gamma / beta, which is upside down."),
        ],
        "Use the first integral between month 0 and month 2, and keep both values of I.",
        decimals=2,
        units="",
    )
