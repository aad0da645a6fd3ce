"""The slopes of thousands of runs, made in place for speed. See sirlab.ode.batch."""

import numpy as np

from sirlab.epidemic.plain_floats import Rate
from sirlab.ode.methods import Slope


def slopes_in_place(beta: Rate, removal: Rate, N: Rate, runs: slice) -> Slope:
    """`SIR.__call__` with no births, for some of the runs: its operations, in the same order."""
    beta, removal, N = (_part(rate, runs) for rate in (beta, removal, N))

    def f(t: float, y: np.ndarray) -> np.ndarray:
        slope = np.empty(y.shape)
        dS, dI, dR = slope[0], slope[1], slope[2]
        np.multiply(beta, y[0], out=dI)
        dI *= y[1]
        dI /= N  # so far, the infections
        np.negative(dI, out=dS)
        np.multiply(removal, y[1], out=dR)
        dI -= dR
        return slope

    return f


def _part(rate: Rate, runs: slice) -> np.ndarray | float:
    values = np.ravel(rate).astype(float, copy=False)
    return values[runs] if values.size > 1 else values.item()
