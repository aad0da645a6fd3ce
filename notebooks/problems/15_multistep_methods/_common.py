"""What several problems of this notebook use."""

import numpy as np
import sympy as sp

from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab.ode.methods import Step, rk4_step

FLU = scenario("school_flu")


def adams_weights(*times: int, span: tuple[int, int] = (0, 1)) -> list[sp.Rational]:
    """The weights of the slopes at these times, in the area under the polynomial through them."""
    s = sp.Symbol("s")
    curves = [sp.interpolate([(x, int(x == time)) for x in times], s) for time in times]
    return [sp.integrate(curve, (s, *span)) for curve in curves]


def adams_error(length: int, steps: int, starter: Step = rk4_step, spare: int = 0) -> np.ndarray:
    """The size of the error of Adams-Bashforth on the flu: a row for each compartment."""
    f, times = FLU.model, np.linspace(0, 200, steps + 1)
    weights, h = np.array(adams_weights(*range(1 - length, 1)), float), times[1]
    ys, slopes = [FLU.y0], []
    for n, t in enumerate(times[:-1]):
        slopes.append(f(t, ys[n]))
        if n < length - 1 + spare:  # spare starting values are ones that the method does not need
            ys.append(starter(f, t, ys[n], h))
        else:
            ys.append(ys[n] + h * weights @ np.array(slopes[-length:]))
    return np.abs(np.transpose(ys) - reference_solution(f, FLU.y0, times).y)
