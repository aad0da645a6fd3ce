"""The SIR equations solved by their Taylor series, as nearly as floats allow.

This is the yardstick for every method, so it shares no code with them, and has its own copy of
the equations. They hold only sums and products, so each term follows from the terms before it.
"""

import math
from operator import mul

import numpy as np

from sirlab.epidemic.plain_floats import Rate, Run, for_each_run
from sirlab.ode.solution import require_storable

ORDER = 24  # More terms allow longer steps, but each step costs about ORDER squared.
LAST_TERM = 1e-18  # a step is as long as keeps the last terms this small beside the first
UNDERFLOW = 1e-280  # below this, the late terms would drop out of the range of floats
MAX_STEPS = 50_000  # This limits the wait.


def states_of_each_run(rates: tuple[Rate, ...], y0: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Shape (3, [runs,] times), from y0 at time 0."""
    require_storable(3 * np.broadcast(*y0, *rates).size * len(t))
    return for_each_run(lambda run: _follow(run, t), rates, y0)


def _follow(run: Run, t: np.ndarray) -> np.ndarray:
    # Measure time and people in units that keep the terms near 1. Powers of two cost no rounding.
    people = 2.0 ** math.frexp(max(run.N, sum(run[:3])))[1]
    rate = 2.0 ** math.frexp(run.beta * people / run.N + run.removal + run.mu)[1]
    S, I, R, beta, removal, N, mu, p = run
    run = Run(
        S / people, I / people, R / people, beta / rate, removal / rate, N / people, mu / rate, p
    )
    t = t * rate

    starts, series, now, end = [], [], 0.0, t.max()
    for _ in range(MAX_STEPS):
        terms = _taylor_terms(run)
        starts.append(now)
        series.append(terms)
        later = now + min(map(_safe_step, terms))
        if later >= end:
            return people * _sum_series(np.array(starts), np.array(series), t)
        S, I, R = (x if (x := _horner(a, later - now)) > UNDERFLOW else 0.0 for a in terms)
        run, now = Run(S, I, R, *run[3:]), later
    raise ValueError(
        f"t = {end / rate:g} is too far ahead: {MAX_STEPS:,} steps of the series reach only "
        f"t = {now / rate:.3g}. Ask for earlier times."
    )


def _taylor_terms(run: Run) -> tuple[list[float], list[float], list[float]]:
    """Lists a with S(t + h) = a[0] + a[1] h + a[2] h^2 + ..., and likewise for I and R."""
    S, I, R = [run.S], [run.I], [run.R]
    for k in range(ORDER):
        infections = run.beta * sum(map(mul, S, reversed(I))) / run.N  # term k of beta S I / N
        births = run.mu * run.N if k == 0 else 0
        S.append((births * (1 - run.p) - infections - run.mu * S[k]) / (k + 1))
        I.append((infections - (run.removal + run.mu) * I[k]) / (k + 1))
        R.append((births * run.p + run.removal * I[k] - run.mu * R[k]) / (k + 1))
    return S, I, R


def _safe_step(a: list[float]) -> float:
    # Two last terms, since one may be zero by chance; and two first, since R often starts at 0.
    return min(
        (
            max((LAST_TERM * abs(a[j] / a[k])) ** (1 / (k - j)) for j in (0, 1))
            for k in (ORDER - 1, ORDER)
            if a[k] and (a[0] or a[1])
        ),
        default=math.inf,
    )


def _horner(a: list[float], h: float) -> float:
    total = 0.0
    for term in reversed(a):
        total = total * h + term
    return total


def _sum_series(starts: np.ndarray, series: np.ndarray, t: np.ndarray) -> np.ndarray:
    """Evaluate, for each time, the series of the step that it falls in."""
    step = np.searchsorted(starts, t, side="right") - 1
    h, total = t - starts[step], np.zeros((3, len(t)))
    for k in reversed(range(ORDER + 1)):
        total = total * h + series[step, :, k].T
    return total
