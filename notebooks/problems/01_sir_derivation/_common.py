"""What several problems of this notebook use."""

import sympy as sp

from sirlab.epidemic.scenarios import scenario
from sirlab.symbolic import S

FLU = scenario("school_flu")
BETA, GAMMA, N = FLU.model.beta, FLU.model.gamma, FLU.model.N
S0, I0, _ = map(int, FLU.y0)
BEDS = 50


def rumour(line: int, log: int) -> sp.Expr:
    """The I(S) through the school's start whose slope is -line + log / S."""
    return I0 + line * (S0 - S) + log * sp.log(S / S0)
