"""A fit hides a poor solver."""

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.solver import solve
from sirlab_course.checks.answers.question import Question

from ._common import DAYS, IN_BED, START, N


def question() -> Question:
    from scipy.optimize import least_squares

    def best(method: str, h: float) -> list[float]:
        def residuals(rates: np.ndarray) -> np.ndarray:
            model = SIR(rates[0], rates[1], N)
            return IN_BED - solve(model, (0, 14), START, method, h=h, t_eval=DAYS).y[1]

        return list(least_squares(residuals, [1.7, 0.45]).x)

    return Question(
        best("euler", 0.1),
        [
            (best("rk4", 0.25), "Those are the rates from an accurate solver. Use Euler's method."),
            (best("euler", 0.5), "Those are for h = 0.5. This asks for h = 0.1."),
        ],
        "Write new residuals, which take I on days 1 to 14 from Euler's method.",
        decimals=2,
        parts=("beta", "gamma"),
        units="per day",
    )
