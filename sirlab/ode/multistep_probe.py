"""Reading a multistep step by calling it: how many states it needs, and its weights."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

import numpy as np

from sirlab.ode.arguments import MultiStep, Slope

MAX_STATES = 12
SIZES = (3, 2, 1, 4, 5, 6)  # numbers of equations, since a step may unpack its states


def _curved(t: float | np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.sin(1 + t + np.asarray(y))


def _result(step: MultiStep, f: Slope, values: np.ndarray, h: float, size: int) -> float:
    """One step from t = 0, with `size` copies of one equation that had these values."""
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        result = np.asarray(step(f, 0.0, [np.full(size, x) for x in values], h), float)
    if result.shape != (size,):
        raise ValueError("The step does not return one state.")
    return result[0]


def states_needed(step: MultiStep) -> tuple[int, int]:
    """How many states the step uses, which is 1 for a one-step method, and a size that it takes."""
    for size in SIZES:
        counts = [_count_used(step, length, size) for length in range(2, MAX_STATES + 1)]
        if max(counts) > 1:
            return 2 + counts.index(max(counts)), size
    return 1, SIZES[0]


def _count_used(step: MultiStep, length: int, size: int) -> int:
    """How many of so many states change the result."""
    values = np.cos(np.arange(length))
    # A one-step method fails on a list of states, in any way at all, or returns a list.
    with suppress(Exception):
        results = [_result(step, _curved, values + x, 0.1, size) for x in np.eye(length)]
        plain = _result(step, _curved, values, 0.1, size)
        return int((np.abs(np.subtract(results, plain)) > 1e-6).sum())  # A root finder errs less.
    return 0


def linear_weights(step: MultiStep, length: int) -> tuple[list[Fraction], list[Fraction]] | None:
    """The a and b of z = sum of a[j] ys[j] + h (sum of b[j] f[j]), or None if it is not so.

    Both lists begin with the oldest. The last b is for the slope at z itself.
    """
    times, size = np.arange(1 - length, 2), states_needed(step)[1]

    def one_at(time: object) -> Callable[..., np.ndarray]:
        return lambda t, y: np.full(size, float(t == time))

    a = [_result(step, lambda t, y: np.zeros(size), x, 1.0, size) for x in np.eye(length)]
    b = [_result(step, one_at(time), np.zeros(length), 1.0, size) for time in times]
    # With a slope that depends on y, a predictor's guess would differ from z.
    values, h = np.cos(np.arange(length)), 0.3
    z = _result(step, _curved, values, h, size)
    if not abs(z - a @ values - h * (b @ _curved(times * h, np.append(values, z)))) < 1e-6:
        return None
    return [_simplest(x) for x in a], [_simplest(x) for x in b]


def _simplest(x: float) -> Fraction:
    """The first fraction that is as near as a root finder comes."""
    fractions = (Fraction(x).limit_denominator(10**digits) for digits in range(1, 11))
    return next(fraction for fraction in fractions if abs(fraction - x) < 1e-9)
