"""One epidemic in plain floats, for formulas that cannot take arrays."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

Rate = Any  # a number, an array with one for each run, a Fraction or a sympy symbol
PerRun = Any  # a number for one run, and an array for many


class Run(NamedTuple):
    """Its start, and then its rates."""

    S: float
    I: float
    R: float
    beta: float
    removal: float  # gamma + omega
    N: float
    mu: float
    p: float


def for_each_run(
    formula: Callable[[Run], ArrayLike], rates: tuple[Rate, ...], y0: np.ndarray
) -> np.ndarray:
    """The formula's results: shape (results, [runs,] ...)."""
    table = np.stack(np.broadcast_arrays(*y0, *rates), axis=-1).astype(float)
    results = np.array([formula(Run(*row)) for row in table.reshape(-1, len(Run._fields)).tolist()])
    by_result = np.moveaxis(results, 1, 0)
    return by_result.reshape(len(by_result), *table.shape[:-1], *results.shape[2:])
