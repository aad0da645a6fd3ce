"""Two wrong formulas."""

import math

from sirlab.epidemic.closed_forms import peak
from sirlab.epidemic.model import SIR
from sirlab_course.checks.answers.question import Question

from ._common import BETA, FLU, GAMMA, N


def question() -> Question:
    y0 = susceptible, ill, removed = 850, 30, 120
    height, rho = peak(FLU.model, y0).I, N / FLU.model.R0
    rest, log = susceptible + ill - rho, math.log(rho / susceptible)
    return Question(
        height,
        [
            (rest - rho * log, "That is Ada's formula at S = 500. Has it the right dI/dS?"),
            (height + removed, "That is Ben's peak. What does his formula give for I on day 0?"),
            (rest + rho * log / math.log(10), "The logarithm is the natural one, not base 10."),
            (height - ill, "That is the rise in I. Some pupils were ill to begin with."),
            (rho, "That is S at the peak. How large is I there?"),
            (
                peak(FLU.model, FLU.y0).I,
                "That is the peak from (999, 1, 0). This start is another.",
            ),
            (
                peak(SIR(BETA, GAMMA, N - removed), (susceptible, ill, 0)).I,
                "That is the peak in a school of 880. The immune count in N too.",
            ),
            (rest, "That is the formula without its logarithm, which is not 0 at the peak."),
        ],
        "A right formula has the slope -1 + 500 / S, and gives I = 30 at S = 850.",
        decimals=1,
        units="people",
        population=N,
    )
