"""Half as many susceptible."""

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.methods import heun_step, midpoint_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    f, y, h = SIR.mass_action(0.01, 0.2, N=600), np.array([500.0, 100, 0]), 0.1
    k1 = f(0, y)
    k2 = f(h, y + h * k1)
    return Question(
        heun_step(f, 0, y, h),
        [
            (y + h * k1, "That is the prediction. Take the slopes there, and then correct it."),
            (y + h * k2, "You followed the second slope alone. Follow the mean of the two."),
            (y + h * (k1 + k2), "You followed each slope for a whole step. Follow their mean."),
            (
                y + h * k1 + h * (k1 + k2) / 2,
                "You set out from the prediction. The corrected step begins at the start again.",
            ),
            (
                midpoint_step(f, 0, y, h),
                "That is the midpoint method. Improved Euler looks a whole step ahead.",
            ),
            (
                y + h * (k1 + k2) / 4,
                "That follows the mean slope for half a step. Halve only once.",
            ),
            (y + (k1 + k2) / 2, "The mean slope is a change per day. Multiply it by h."),
            (y + h * (k1 + f(h, y + k1)) / 2, "Your prediction lacks its factor h."),
            (
                heun_step(SIR(0.01, 0.2, 600), 0, y, h),
                "You divided b S I by N, but b is already beta/N.",
            ),
        ],
        "Predict S and I with one Euler step, and use both predictions in each second slope.",
        decimals=2,
        parts=["S", "I", "R"],
        units="people",
        population=600,
    )
