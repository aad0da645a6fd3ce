"""A jump inside a step."""

import numpy as np

from sirlab.ode.methods import rk4_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    jumps = np.array([0.1, 0.4, 0.7])
    true = 1 - jumps
    computed = rk4_step(lambda t, y: 1.0 * (t >= jumps), 0, np.zeros(3), 1)
    equal_weights = np.mean([t >= jumps for t in (0, 0.5, 0.5, 1)], axis=0)
    return Question(
        computed - true,
        [
            (computed, "Those are RK4's values. Subtract the true ones."),
            (true - computed, "The error is the computed value less the true one."),
            (abs(computed - true), "Keep the signs: RK4 can end too low as well as too high."),
            (computed - jumps, "The true y grows after the jump, not before it."),
            (equal_weights - true, "The four slopes do not have equal weights."),
            (true, "Those are the true values. Subtract them from RK4's."),
            (computed - 1, "The true y(1) is less than 1, since y is still until the jump."),
            (-true, "Those are Euler's errors. RK4 takes three more slopes."),
        ],
        "The slopes are taken at t = 0, 1/2, 1/2 and 1. Which of these come after the jump?",
        decimals=3,
        parts=[f"the error for a = {a}" for a in jumps],
        units="",
    )
