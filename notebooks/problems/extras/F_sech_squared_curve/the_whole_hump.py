"""The whole hump."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    A, k, phi = 890, 0.2, 3.4
    return Question(
        A / k * (1 + math.tanh(phi)),
        [
            (2 * A / k, "That includes the part of the curve before t = 0."),
            (A / k, "That counts only the deaths after the peak."),
            (A / k * math.tanh(phi), "That counts only the deaths up to the peak."),
            (A * (1 + math.tanh(phi)), "Integrating a function of k t brings a factor 1 / k."),
            (A * k * (1 + math.tanh(phi)), "You multiplied by k. Integrating divides by it."),
        ],
        "The derivative of tanh is sech squared, and tanh x tends to 1 as x grows.",
        decimals=0,
        units="people",
    )
