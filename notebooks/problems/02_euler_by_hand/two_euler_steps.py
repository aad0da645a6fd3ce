"""A smaller camp."""

from typing import Any

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.methods import Slope, State, euler_step
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.faulty_steps import updated_in_turn


def question() -> Question:
    y0, h = np.array([500.0, 40, 0]), 0.2
    model = SIR.mass_action(0.01, 0.2, y0.sum())

    def twice(step: Any = euler_step, f: Slope = model, h: float = h) -> State:
        return step(f, h, step(f, 0, y0, h), h)

    return Question(
        twice(),
        [
            (euler_step(model, 0, y0, h), "That is the state after one step. Take a second."),
            (
                euler_step(model, 0, y0, 2 * h),
                "You used the first slopes twice. Find new ones from the state after one step.",
            ),
            (
                twice(updated_in_turn),
                "You used the new S in the slope of I. Find all three slopes before you move.",
            ),
            (twice(h=0.1), "Those are steps of 0.1. Each of these is 0.2 days long."),
            (twice().round(), "You have rounded to whole people. Keep the fractions."),
            (twice(h=1), "A slope is a change per day. Multiply it by h before you add it."),
            (twice(f=SIR(0.01, 0.2, y0.sum())), "You divided b S I by N, but b is already beta/N."),
            (
                euler_step(model, 2 * h, twice(), h),
                "That is the state after three steps. Take two.",
            ),
            (
                twice(f=SIR.mass_action(0.01, 0, y0.sum())),
                "Nobody recovers in your steps. Where is gamma I?",
            ),
            (
                twice(f=lambda t, y: model(t, y) + [0, 0.2 * y[1], 0]),
                "People arrive in R, but they have not left I.",
            ),
            (
                [*twice()[:2], h * model(h, euler_step(model, 0, y0, h))[2]],
                "Your R is what the second step adds. Add it to R after the first.",
            ),
        ],
        "In each step find b S I and gamma I first. S + I + R should stay at 540.",
        decimals=2,
        parts=("S", "I", "R"),
        units="people",
        population=y0.sum(),
    )
