"""A second derivative."""

import sympy as sp

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    t, y = sp.symbols("t y")
    f = t**2 * y
    f_t, f_y = f.diff(t), f.diff(y)
    return Question(
        f_t + f_y * f,
        [
            (f_t, "That is f_t alone. Along a solution y moves too."),
            (f_y * f, "That is the effect of y alone. The time moves too."),
            (f_t + f_y, "y moves at the rate f, so multiply f_y by f."),
            (f_y + f_t * f, "It is f_y that is multiplied by f, not f_t."),
        ],
        "Find f_t with y held fixed, and f_y with t held fixed. Then form f_t + f_y f.",
        units="",
        ranges={"t": (0.1, 3), "y": (0.1, 3)},
    )
