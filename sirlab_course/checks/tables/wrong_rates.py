"""Finding a wrong rate, sign or term in the SIR equations from which a table was made.

The equations are written as a matrix, with a row for each and a column for each of TERMS.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from sirlab.ode.methods import State
from sirlab_course.checks.tables.candidate_methods import ColumnStep
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.row_by_row import follows, gives_the_digits
from sirlab_course.checks.tables.trajectory import Trajectory

TERMS = ("S I/N", "S", "I", "R")
BETA = np.array([[-1.0, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]])
GAMMA = np.array([[0.0, 0, 0, 0], [0, 0, -1, 0], [0, 0, 1, 0]])
FEWEST_ROWS, FITTED_ROWS = 4, 200  # with fewer, a rate could fit by chance


def wrong_rates(
    rows: Trajectory, equations: Equations, step: ColumnStep
) -> Iterator[tuple[str, ColumnStep]]:
    """Each change to the equations with which this method gives every digit, and its step."""
    sir = equations.sir
    if not (sir and equations.is_constant_sir) or sir.mu or sir.omega or len(rows.t) < FEWEST_ROWS:
        return
    right, first = float(sir.beta) * BETA + float(sir.gamma) * GAMMA, rows.first(FITTED_ROWS)
    for base, free in _changes(right):
        values = _fitted(first, equations, step, base, free)
        if not follows(
            first, equations, _step(equations, step, base + np.tensordot(values, free, 1))
        ):
            continue
        for rounded in _roundings(values):
            matrix = base + np.tensordot(rounded, free, 1)
            faulty_step = _step(equations, step, matrix)
            if gives_the_digits(rows, equations, faulty_step):
                if slip := _difference(matrix, right):
                    yield slip, faulty_step
                return


def _changes(right: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """What is kept, and the matrices whose multiples are to be fitted. The simplest come first."""
    yield np.where(BETA, 0, right), np.array([BETA])
    yield np.where(GAMMA, 0, right), np.array([GAMMA])
    units = np.eye(right.size).reshape(-1, *right.shape)
    for unit in units:
        yield np.where(unit, 0, right), np.array([unit])
    yield 0 * right, np.array([BETA, GAMMA])
    for m, term in zip(*np.nonzero(right)):  # one term in the place of another
        for other in np.flatnonzero(right[m] == 0):
            base = right.copy()
            base[m, term] = 0
            yield base, units[[m * len(TERMS) + other]]


def _step(equations: Equations, step: ColumnStep, matrix: np.ndarray) -> ColumnStep:
    def slopes(t: Any, y: State) -> np.ndarray:
        return matrix @ np.array([y[0] * y[1] / equations.population, *y])

    return lambda f, t, y, h: step(slopes, t, y, h)


def _fitted(
    rows: Trajectory, equations: Equations, step: ColumnStep, base: np.ndarray, free: np.ndarray
) -> np.ndarray:
    """The multiples with which each row best leads to the next, by the Gauss-Newton method."""

    def misses(values: np.ndarray) -> np.ndarray:
        trial = _step(equations, step, base + np.tensordot(values, free, 1))
        return (
            trial(equations.f, rows.t[:-1], rows.y[:, :-1], np.diff(rows.t)) - rows.y[:, 1:]
        ).ravel()

    values = np.zeros(len(free))
    for _ in range(6):  # The misses are nearly linear in the rates, so a few rounds are enough.
        now = misses(values)
        slopes = np.transpose([(misses(values + x) - now) / 1e-6 for x in 1e-6 * np.eye(len(free))])
        if not np.isfinite(slopes).all():
            break
        values = values - np.linalg.lstsq(slopes, now, rcond=None)[0]
    return np.nan_to_num(values)


def _roundings(values: np.ndarray) -> Iterator[list[float]]:
    """People type short numbers, or fractions such as 1/7."""
    yield [float(Fraction(x).limit_denominator(30)) for x in values]
    for digits in (1, 2, 3, 4, 6, 17):
        yield [float(f"{x:.{digits}g}") for x in values]


def _difference(matrix: np.ndarray, right: np.ndarray) -> str:
    rates, wanted = ((x[1, 0], x[2, 2]) for x in (matrix, right))
    if np.array_equal(matrix, rates[0] * BETA + rates[1] * GAMMA):
        return ", and ".join(
            f"{name} = {x:.6g}, not {y:.6g}"
            for name, x, y in zip(("the beta of beta S I/N", "gamma"), rates, wanted)
            if f"{x:.6g}" != f"{y:.6g}"
        )
    m = int(np.argmax(np.abs(matrix - right).max(axis=1)))
    return f"{'SIR'[m]}' = {_written(matrix[m])}, where the model has {_written(right[m])}"


def _written(row: np.ndarray) -> str:
    terms = [f"{x:.6g} {term}" for x, term in zip(row, TERMS) if x]
    return " + ".join(terms).replace("+ -", "- ") or "0"
