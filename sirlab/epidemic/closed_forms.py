"""The peak and the end of an epidemic, from the first integral.

With rho = N (gamma + omega) / beta and z = log(S0 / S), the first integral says

    I(z) = I0 + S0 (1 - exp(-z)) - rho z,        while z' = beta I / N.

The peak is at S = rho, and the end is at I(z) = 0. The Lambert W formula solves the same
equation, but loses half its digits or more when R0 is near 1 or few people fall ill.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.model import SIR
from sirlab.epidemic.plain_floats import PerRun, Run, for_each_run
from sirlab.epidemic.runs import checked_start


class Peak(NamedTuple):
    """When the most people are infectious, and how many they are."""

    t: PerRun
    I: PerRun


def peak(model: SIR, y0: ArrayLike) -> Peak:
    """The time and height of the largest I. If I only falls, that is the start.

    If nobody recovers, I rises for ever and the time is infinite.

    >>> top = peak(SIR(0.2, 0.1, N=1000), [999, 1, 0])
    >>> print(f"{top.I:.2f} on day {top.t:.2f}")
    153.93 on day 67.57
    """
    result = _closed_form("peak", _peak, model, y0)
    return Peak(*(result.tolist() if result.ndim == 1 else result))


def final_state(model: SIR, y0: ArrayLike) -> np.ndarray:
    """S, I and R as t grows without bound: shape (3,) or (3, runs).

    >>> final_state(SIR(0.2, 0.1, N=1000), [999, 1, 0]).round(2)
    array([202.85,   0.  , 797.15])
    """
    return _closed_form("final_state", _final_state, model, y0)


def _closed_form(
    what: str, formula: Callable[[Run], ArrayLike], model: SIR, y0: ArrayLike
) -> np.ndarray:
    start = checked_start(what, model, y0)
    if model.has_births:
        raise ValueError(
            f"{what} rests on the first integral, which holds only without births and deaths, "
            f"but mu = {model.mu}. Use solve or reference_solution."
        )
    return for_each_run(formula, model.rates, start)


def _peak(run: Run) -> tuple[float, float]:
    from scipy.integrate import quad

    if run.I == 0 or run.beta == 0:
        return 0.0, run.I
    rho, surplus = _threshold(run)
    if surplus <= 0:
        return 0.0, run.I
    if rho == 0:
        return math.inf, run.S + run.I
    z_peak = math.log1p(surplus / rho)

    # The time is the integral of N / (beta I) dz. With a tiny I0 that has a spike of this
    # width at z = 0, and putting z = width (exp(u) - 1) flattens it.
    width = min(run.I / surplus, z_peak)

    def dz_du_over_I(u: float) -> float:
        z = width * math.expm1(u)
        return (z + width) / _infectious(z, run, rho, surplus)

    # All the bending is within a few units of the ends, however long the flat middle.
    end = math.log1p(z_peak / width)
    bends = [end - min(end / 2, span) for span in (5, 30)]
    area, _ = quad(dz_du_over_I, 0, end, epsabs=0, epsrel=1e-12, points=bends, limit=200)
    return run.N / run.beta * area, _infectious(z_peak, run, rho, surplus)


def _final_state(run: Run) -> tuple[float, float, float]:
    from scipy.optimize import brentq

    S, I, R = run[:3]
    if I == 0:
        return S, I, R
    if run.beta == 0 or S == 0:
        return (S, 0, R + I) if run.removal else (S, I, R)
    if run.removal == 0:
        return 0, S + I, R
    rho, surplus = _threshold(run)

    # I(z) is positive at z = I0 / (2 rho) and negative at 2 (S0 + I0) / rho. These may be hundreds
    # of powers of ten apart, so search in log z.
    bracket = math.log(I) - math.log(2 * rho), math.log(2 * (S + I) / rho)
    z = math.exp(
        brentq(
            lambda u: _infectious(math.exp(u), run, rho, surplus), *bracket, xtol=1e-15, maxiter=500
        )
    )
    return S * math.exp(-z), 0, R + I - S * math.expm1(-z)


def _threshold(run: Run) -> tuple[float, float]:
    """rho and S0 - rho. Near R0 = 1 the two almost cancel, so subtract them exactly."""
    rho = Fraction(run.N) * Fraction(run.removal) / Fraction(run.beta)
    return float(rho), float(Fraction(run.S) - rho)


def _infectious(z: float, run: Run, rho: float, surplus: float) -> float:
    if z > 0.5:  # Up to 0.5, the terms after z^17 in the series below are lost in round-off.
        return run.I - run.S * math.expm1(-z) - rho * z
    # For small z, take the term S0 z out of the series of the exponential and join it to -rho z.
    rest = sum((-z) ** k / math.factorial(k) for k in range(17, 1, -1))
    return run.I + surplus * z - run.S * rest
