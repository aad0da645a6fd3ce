"""Least squares by calculus."""

import math

import numpy as np

from sirlab_course.checks.answers.question import Question

from ._common import DAYS, IN_BED


def question() -> Question:
    t, logs = DAYS[:4], np.log(IN_BED[:4])
    right = t @ logs / (t @ t)
    # Two different slips agree to four decimals, so one message has to be true of both.
    other_average = "That is another average of log c / t. Minimise the sum of the squares."
    return Question(
        right,
        [
            (right / math.log(10), "That comes from logarithms to base 10. Use natural ones."),
            (logs.sum() / t.sum(), other_average),
            ((logs / t).mean(), other_average),
            (t @ logs / t.sum() ** 2, "Square each time and then add, not the other way round."),
            (
                np.polyfit(t, logs, 1)[0],
                "That line has a free intercept. Ours must pass through log 1 = 0 on day 0.",
            ),
            (
                t @ IN_BED[:4] / (t @ t),
                "That fits the counts themselves. Take their logarithms first.",
            ),
            ((t - 1) @ logs / ((t - 1) @ (t - 1)), "That has the days 0 to 3. They are 1 to 4."),
            (t @ logs / t.sum(), "The sum underneath is of the squares of the times."),
            (logs[-1] / t[-1], "That uses the last count alone. Least squares uses all four."),
        ],
        "Differentiate the sum of squares with respect to g, and set the result to zero.",
        decimals=4,
        units="per day",
    )
