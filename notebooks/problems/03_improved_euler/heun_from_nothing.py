"""Improved Euler from nothing."""

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.methods import Slope, State, Step, euler_step, heun_step, midpoint_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def keeping_apart(t: float, y: State) -> State:
        return SIR(0.01 / (1 + 4 * t), 0.2)(t, y)

    def run(step: Step = heun_step, f: Slope = keeping_apart, steps: int = 10) -> State:
        y = np.array([1000.0, 100, 0])
        for n in range(steps):
            y = step(f, n * 0.1, y, 0.1)
        return y

    return Question(
        run(),
        [
            (run(euler_step), "That is Euler's result. Does your step return the prediction?"),
            (run(midpoint_step), "That is the midpoint method. Predict a whole step ahead."),
            (
                run(lambda f, t, y, h: heun_step(lambda _, y: f(t, y), t, y, h)),
                "Both slopes are taken at the time t. The second belongs at t + h.",
            ),
            (
                run(lambda f, t, y, h: heun_step(f, 0, y, h)),
                "Every step begins at t = 0. Move the time on in your loop.",
            ),
            (
                run(lambda f, t, y, h: heun_step(f, t + h, y, h)),
                "Your clock is a step ahead. The first step begins at t = 0.",
            ),
            (
                run(lambda f, t, y, h: y + h * f(t + h, euler_step(f, t, y, h))),
                "You followed the second slope alone. Follow the mean of the two.",
            ),
            (
                run(f=lambda t, y: keeping_apart(0, y)),
                "Your b stays at 0.01. Work it out from t inside your new f, and use that f.",
            ),
            (run(steps=9), "That is the state at t = 0.9. Take one more step."),
            (run(steps=11), "That is the state at t = 1.1. You took a step too many."),
        ],
        'Test the pieces: check.step(your_step, "heun") for the step, and print t in the loop.',
        decimals=2,
        parts=["S", "I", "R"],
        units="people",
        population=1100,
    )
