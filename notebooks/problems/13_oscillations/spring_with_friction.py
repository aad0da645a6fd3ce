"""A spring with friction."""

import numpy as np

from sirlab.ode.solver import solve
from sirlab_course.checks.answers.question import Question

from ._common import Pair


def question() -> Question:
    h = 0.1

    def euler(friction: float = -0.5, pull: float = -4, steps: int = 2) -> np.ndarray:
        def f(t: float, y: np.ndarray) -> np.ndarray:
            return np.array([y[1], friction * y[1] + pull * y[0]])

        return solve(f, (0, steps * h), [1, 2], "euler", n=steps).y[:, -1]

    def velocity_first(x: float, u: float) -> Pair:
        u += h * (-0.5 * u - 4 * x)
        return x + h * u, u

    def position_first(x: float, u: float) -> Pair:
        x += h * u
        return x, u + h * (-0.5 * u - 4 * x)

    return Question(
        euler(),
        [
            (euler(steps=1), "That is the state after one step. Take another."),
            (euler(0.5, 4), "Both terms change sign when they cross to the right-hand side."),
            (euler(friction=0.5), "Check the sign of the friction in u'. It slows the weight."),
            (euler(friction=0), "The friction, -0.5 u, is missing from u'."),
            (euler(-4, -0.5), "The 0.5 multiplies the velocity u, and the 4 multiplies x."),
            (velocity_first(*velocity_first(1, 2)), "You moved x with the new u. Use the old."),
            (position_first(*position_first(1, 2)), "You moved u with the new x. Use the old."),
        ],
        "The system is x' = u and u' = x''. Find both slopes before you move either value.",
        decimals=3,
        parts=("x", "u"),
        units="",
    )
