"""Better ventilation."""

import math

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    days, kappa = 200, 12 * 24
    G = np.polynomial.Polynomial([1 / math.factorial(k) for k in range(5)])  # RK4's growth factor
    edge = -(G - 1).roots().real.min()
    steps = days * kappa / edge
    return Question(
        4 * steps,
        [
            (steps, "That is the number of steps. Each takes several evaluations."),
            (days / steps, "That is the longest stable step. How many evaluations does it mean?"),
            (4 * steps / 24, "You used the rate for an hour with a time in days."),
            (4 * days * kappa / 2, "You used Euler's stability limit. RK4's is a little longer."),
            (4 * steps * 96 / kappa, "That is for the lesson's four changes of air an hour."),
            (4 * steps / days, "That is for one day. The run lasts 200."),
            (steps / 24, "That counts steps, and uses the rate for an hour with a time in days."),
            (4 * days * kappa, "That has h kappa = 1. RK4 is stable up to 2.785."),
            (2 * steps, "That is two evaluations a step. RK4 takes four."),
        ],
        "Find kappa in units of one a day, then the longest stable step, then the number of steps.",
        digits=2,
        units="evaluations",
        safe="up",
    )
