"""A program in a hurry."""

import math

import numpy as np

from sirlab.epidemic.closed_forms import final_state
from sirlab.epidemic.model import SIR
from sirlab.ode.solver import solve
from sirlab_course.checks.answers.question import Question

from ._common import HASTE, START, N

MARK, ORDER_MARK = 0.2, 0.3


def question() -> Question:
    def state(day: float, beta: float = 2, I0: float = 1, h: float = 0.1) -> np.ndarray:
        return solve(SIR(HASTE * beta, HASTE * 0.5, N), (0, day), (N - I0, I0, 0), h=h).y[:, -1]

    S, I, _ = state(6)
    coarse, middle, fine = (state(6, h=h) for h in (0.1, 0.05, 0.025))
    caught = [
        abs(S + I - N / 4 * math.log(S / START[0]) - N) > MARK,
        abs(state(2, beta=0, I0=100)[1] - 100 / math.e) > MARK,
        abs(state(40) - final_state(SIR(2, 0.5, N), START)).max() > MARK,
        abs(math.log2(abs(coarse - middle).max() / abs(middle - fine).max()) - 4) > ORDER_MARK,
    ]

    def words(*changed: int) -> list[str]:
        return ["yes" if yes != (i in changed) else "no" for i, yes in enumerate(caught)]

    path = "Divide I' by S'. What becomes of the factor, and so of the curve I(S)?"
    end = "The final state depends on the rates only through R0. Has that changed?"
    order = "The order check compares the program only with itself, and the step is still RK4."
    return Question(
        words(),
        [
            (words(1), "One of these checks asks about a particular day. Is the program on time?"),
            *((words(0, *more), path) for more in [(), (1,), (2,), (2, 3)]),
            *((words(2, *more), end) for more in [(), (1,)]),
            *((words(3, *more), order) for more in [(), (1,)]),
        ],
        "The program follows the right path too quickly. Which checks know the right time?",
        parts=["invariants", "limiting case", "closed form", "order"],
    )
