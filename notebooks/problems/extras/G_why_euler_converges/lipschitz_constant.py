"""A Lipschitz constant."""

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    f = np.polynomial.Polynomial([0, 3, -3])
    ends = np.array([0, 2])
    slopes = f.deriv()(ends)  # a straight line, so its extremes are at the ends
    return Question(
        abs(slopes).max(),
        [
            (slopes.max(), "That is the derivative at y = 0. It is larger in size elsewhere."),
            (abs(f(ends)).max(), "That is the largest size of f. You need that of its derivative."),
            (f(0.5), "That is the largest value of f. You need the size of its derivative."),
        ],
        "Differentiate f with respect to y, and find its largest size between 0 and 2.",
        units="",
    )
