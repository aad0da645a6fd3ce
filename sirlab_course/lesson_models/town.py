"""Lesson 12: the town, its counts and its SEIR model, for the explorer and the exercises."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import solve_ivp

N, START = 50_000, (49_960, 40, 0, 0)
SIGMA, GAMMA = 1 / 3, 1 / 5
BED_SHARE, BEDS = 0.02, 60
DAYS = np.arange(1, 15)
COUNTS = np.array([5, 22, 16, 30, 41, 42, 52, 59, 83, 88, 128, 135, 158, 202])


def seir(t: float, y: Sequence[float], beta: float, sigma: float = SIGMA) -> list[float]:
    S, E, I, _ = y
    infections, onsets, removals = beta * S * I / N, sigma * E, GAMMA * I
    return [-infections, infections - onsets, onsets - removals, removals]


def run(f: Callable, y0: Sequence[float], times: np.ndarray, *rates: float) -> np.ndarray:
    """A row for each compartment, and a column for each time."""
    return solve_ivp(f, (0, times[-1]), y0, t_eval=times, args=rates, rtol=1e-8, atol=1e-8).y


def crossings(times: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The times at which closely spaced values change sign."""
    (i,) = np.nonzero((values[:-1] < 0) != (values[1:] < 0))
    return times[i] + (times[i + 1] - times[i]) * values[i] / (values[i] - values[i + 1])
