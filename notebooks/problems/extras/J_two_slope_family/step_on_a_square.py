"""A third member of the family, part (a)."""

import sympy as sp

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    a, h = sp.symbols("a h")
    k2, w2 = (a * h) ** 2, 1 / (2 * a)
    return Question(
        h * w2 * k2,
        [
            (w2 * k2, "That is the blend of the slopes. The step multiplies it by h."),
            (h * k2, "The second slope has lost its weight, which depends on a."),
            (h * k2 / 2, "A weight of 1/2 is right only for a = 1. Use the weight for any a."),
            (h * w2 * h**2, "You took the second slope at t = h. It is taken at t = a h."),
            (h**3 / 3, "That is the true solution. What does the method give?"),
            (h * (1 - w2) * k2, "That gives the second slope the weight of the first."),
            (h * w2 * a * h, "The slope is the square of the time, and yours is the time itself."),
            (h**3 / 2, "That is the result for a = 1 alone. The second slope is (a h) squared."),
        ],
        "Here f ignores y, so each slope is the square of the time at which it is taken.",
        units="",
        ranges={"a": (0.05, 3), "h": (0.01, 10)},
    )
