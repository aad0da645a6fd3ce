"""A stiff reaction."""

import numpy as np
from scipy.integrate import solve_ivp

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def at_40(power: int = 2, back: float = 1e4) -> np.ndarray:
        def reaction(t: float, y: np.ndarray) -> list[float]:
            A, B, C = y
            made, used = 0.04 * A - back * B * C, 3e7 * B**power
            return [-made, made - used, used]

        return solve_ivp(reaction, (0, 40), [1, 0, 0], "LSODA", rtol=1e-9, atol=1e-14).y[:, -1]

    A, _, C = at_40()
    return Question(
        A,
        [
            (C, "That is C. The question asks for A, which is the first row of the solution."),
            (at_40(power=1)[0], "That is the result when B is not squared in the fastest term."),
            (at_40(back=1e5)[0], "That is the result with 10e4, which is 100,000. Write 1e4."),
        ],
        'Check each term, use "Radau" or "LSODA", and tighten both tolerances.',
        decimals=4,
        units="",
    )
