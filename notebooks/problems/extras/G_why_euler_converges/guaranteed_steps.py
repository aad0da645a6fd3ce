"""A guarantee."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    L, M, T, target = 2, 5, 1.5, 0.01
    scale = T * M / (2 * L * target)
    steps = scale * math.expm1(L * T)
    return Question(
        math.ceil(steps),
        [
            (math.floor(steps), "That leaves the bound just above 0.01. Round the other way."),
            (math.ceil(steps / T), "That is 1 / h. The steps must cover a time of 1.5."),
            (math.ceil(scale * math.exp(L * T)), "Subtract 1 from the exponential."),
            (math.ceil(scale * math.expm1(L)), "The exponent is L times T, and not L alone."),
            (math.ceil(2 * steps), "A factor of 2 is missing: the bound has 2L underneath."),
        ],
        "Put t = T and h = T / n into the bound, and solve for a whole number n.",
        units="steps",
    )
