"""Five gaps."""

import numpy as np

from sirlab.ode.solver import solve
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    h, y = 0.5, np.array([2, 1, 0.75, 0.785, 1.1425, 1.57125])
    t, changes = h * np.arange(len(y)), np.diff(y)
    correct_run = solve(lambda t, y: t - y, (0, t[-1]), y[0], "euler", h=h).y[0]
    return Question(
        changes - h * (t - y)[:-1],
        [
            (
                (y - correct_run)[1:],
                "You compared the table with a correct run. Begin each step from the table.",
            ),
            (changes, "Those are the changes from entry to entry. Subtract Euler's change."),
            (
                changes - h * (t[1:] - y[:-1]),
                "Euler takes t from the start of a step, not its end.",
            ),
            (changes - (t - y)[:-1], "Your Euler steps lack their factor h."),
        ],
        "A gap is an entry minus the result of one Euler step from the entry before it.",
        decimals=4,
        parts=[f"the gap at t = {time:g}" for time in t[1:]],
        units="",
    )
