"""Solving z = y + g(z), the equation that an implicit step leaves for its result z."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import as_type_of

MAX_ITERATIONS = 12  # of Newton's method, in one try
MAX_TRIES = 400  # This limits the wait where there is no root.
SMALLEST_PART = 2.0**-40  # A search that needs smaller parts of the step is given up.

Change = Callable[[np.ndarray], np.ndarray]


class NoRoot(ValueError):
    """The equation of an implicit step could not be solved."""


def solve_for_result(g: Change, y: ArrayLike) -> np.ndarray:
    """The root that grows out of y as the step grows from nothing. y may have any shape."""
    given = np.asarray(y)
    if given.dtype == object:
        raise ValueError("An implicit step is found by iteration, never exactly. Give y as floats.")
    given = given.astype(float if given.dtype.kind in "iub" else given.dtype)

    def g_of_columns(z: np.ndarray) -> np.ndarray:
        return as_type_of(z, g(z.reshape(given.shape)[()]), "f").reshape(z.shape)

    # Separate runs are many small systems, a column each. A matrix state is one large system.
    start = given.reshape(len(np.atleast_1d(given)), -1)
    if _columns_interact(g_of_columns, start):
        start = start.reshape(-1, 1)
    return _follow_root(g_of_columns, start).reshape(given.shape)[()]


def _columns_interact(g: Change, y: np.ndarray) -> bool:
    """Move half of the columns, and see whether g changes in the other half."""
    if y.shape[1] == 1:
        return False
    # Uneven, and away from y, where a zero might switch a link between two columns off.
    factors = 1.5 + np.sin(np.arange(y.size)).reshape(y.shape)
    nudge = 1e-3 * factors * (np.abs(y) + 1e-3 * (np.abs(y).max() or 1))
    near, further = (y + nudge).astype(y.dtype), (y + 2 * nudge).astype(y.dtype)
    here, numbers = g(near), np.arange(y.shape[1])
    for digit in range(int(numbers[-1]).bit_length()):  # any two differ in some binary digit
        for moved in (numbers // 2**digit % 2 == value for value in (0, 1)):
            there = g(np.where(moved, further, near))
            if not np.array_equal(here[:, ~moved], there[:, ~moved], equal_nan=True):
                return True
    return False


def _follow_root(g: Change, y: np.ndarray) -> np.ndarray:
    """Solve z = y + g(z) in each column.

    A long step may have several roots, and Newton's method alone can land on one with negative
    people. So where it fails, solve z = y + s g(z) for a smaller s and work up to s = 1.
    """
    z, done, part = y, np.zeros(y.shape[1]), np.ones(y.shape[1])
    for _ in range(MAX_TRIES):
        going = (done < 1) & (part > SMALLEST_PART)
        if not going.any():
            break
        root, found, same_branch = _newton(g, y, done + part, z)
        good = going & found & same_branch
        z, done = np.where(good, root, z), done + part * good
        part = np.minimum(np.where(good, 2 * part, part / 2), 1 - done)
    if (done < 1).any():  # the branch ends, as for y' = y with h > 1, but a root may lie beyond
        root, found, _ = _newton(g, y, np.ones_like(done), y)
        if not found[done < 1].all():
            raise NoRoot("Newton's method finds no result for the implicit step. Try a shorter h.")
        z = np.where(done < 1, root, z)
    return z


def _newton(g: Change, y: np.ndarray, s: np.ndarray, z: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each run: the root, whether it was found, and whether det(1 - s g') is still above 0."""
    tiny, identity = np.sqrt(np.finfo(y.dtype).eps), np.eye(len(y))
    for _ in range(MAX_ITERATIONS):
        # Each column of the Jacobian is a difference quotient.
        here, size = np.array(g(z)), np.abs(z) + np.abs(y)
        # The 1e-4 gives a value of 0 a nudge on the scale of the other values.
        nudge = tiny * np.where(size.any(axis=0), size + 1e-4 * size.max(axis=0), 1)
        nudged = [(z + np.outer(e, d)).astype(y.dtype) for e, d in zip(identity, nudge)]
        columns = [(g(point) - here) / d for point, d in zip(nudged, nudge)]
        matrix = identity - s[:, None, None] * np.transpose(columns)
        determinant = np.linalg.slogdet(np.nan_to_num(matrix)).sign
        usable = (determinant != 0) & np.isfinite(matrix).all(axis=(1, 2))
        matrix[~usable] = identity
        change = np.linalg.solve(matrix, (y + s * here - z).T[..., None])[..., 0].T
        z = (z + change).astype(y.dtype)
        found = usable & (np.abs(change) <= nudge).all(axis=0)  # what is left is about its square
        if (found | ~usable).all():
            break
    return z, found, (determinant.real > 0) | np.iscomplexobj(y)
