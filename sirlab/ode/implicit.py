"""Solving z = y + g(z), the equation that an implicit step leaves for its result z."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import as_type_of

MAX_ITERATIONS = 12  # of Newton's method, in one try
MAX_TRIES = 2000  # This limits the wait where there is no root.
SMALLEST_PART = 2.0**-40  # A search that needs smaller parts of the step is given up.

Change = Callable[[np.ndarray], np.ndarray]


class NoRoot(ValueError):
    """The equation of an implicit step could not be solved."""


def solve_for_result(g: Change, y: ArrayLike, t: float | None = None) -> np.ndarray:
    """The root that grows out of y as the step grows from nothing. y may have any shape.

    t is the time at which the step begins, for the message if there is no such root.
    """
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
    with np.errstate(all="ignore"):  # A guess may lie where f has no value.
        z = _follow_root(g_of_columns, start)
    if z is None:
        when = "" if t is None else f" from t = {float(t):g}"
        raise NoRoot(
            f"The implicit step{when} finds no result that grows out of y. Try a shorter h. "
            "If that fails at the same time, the solution may blow up or end there."
        )
    return z.reshape(given.shape)[()]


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


def _follow_root(g: Change, y: np.ndarray) -> np.ndarray | None:
    """Solve z = y + g(z) in each column.

    A long step may have several roots, and Newton's method alone can land on one with negative
    people. So where it is in doubt, solve z = y + s g(z) for a smaller s and work up to s = 1.
    """
    z, done, part = y, np.zeros(y.shape[1]), np.ones(y.shape[1])
    for _ in range(MAX_TRIES):
        going = (done < 1) & (part > SMALLEST_PART)
        if not going.any():
            break
        root, found, first_guess, first_matrix, matrix = _newton(g, y, done + part, z)
        good = going & found & _went_straight(z, first_guess, root)
        if good.any() and not np.iscomplexobj(y):
            good &= _passed_no_turn(first_matrix, matrix, root == y)
            good &= _may_change_sign(g, y, done + part, z, root, matrix)
        z, done = np.where(good, root, z), done + part * good
        part = np.minimum(np.where(good, 2 * part, part / 2), 1 - done)
    if (done == 1).all():
        return z
    # A linear equation has only one root, though it passes through infinity, as for y' = y, h > 1.
    root, found, *_ = _newton(g, y, np.ones_like(done), y)
    return np.where(done < 1, root, z) if (found & _is_linear(g, y))[done < 1].all() else None


def _newton(g: Change, y: np.ndarray, s: np.ndarray, z: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each run: the root, whether it is found, the first guess, and 1 - s g' first and last."""
    limits, identity, guesses = np.finfo(y.dtype), np.eye(len(y)), []
    here = np.array(g(z))
    for _ in range(MAX_ITERATIONS):
        # Each column of the Jacobian is a difference quotient.
        size = np.abs(z) + np.abs(y)
        # The 1e-4 gives a value of 0 a nudge on the scale of the other values.
        size = np.where(size.any(axis=0), size + 1e-4 * size.max(axis=0), 1)
        nudge = np.sqrt(limits.eps) * size + limits.tiny
        nudged = [(z + np.outer(e, d)).astype(y.dtype) for e, d in zip(identity, nudge)]
        columns = [(g(point) - here) / d for point, d in zip(nudged, nudge)]
        matrix = identity - s[:, None, None] * np.transpose(columns)
        usable = np.isfinite(matrix).all(axis=(1, 2))
        usable &= np.linalg.slogdet(np.nan_to_num(matrix)).sign != 0
        matrix[~usable] = identity
        change = np.linalg.solve(matrix, (y + s * here - z).T[..., None])[..., 0].T
        z, here = _next_guess(g, z, (z + change).astype(y.dtype))
        guesses.append((z, matrix))
        found = usable & (np.abs(change) <= nudge).all(axis=0)  # what is left is about its square
        if (found | ~usable).all():
            break
    return z, found & np.isfinite(here).all(axis=0), *guesses[0], matrix


def _next_guess(g: Change, old: np.ndarray, new: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """With g there. If g has no value beyond 0, as with a square root, stop just short of 0."""
    there = np.array(g(new))
    too_far = (np.sign(new) != np.sign(old)) & ~np.isfinite(there).all(axis=0)
    if not too_far.any():
        return new, there
    new = np.where(too_far, old / 1000, new)
    return new, np.array(g(new))


def _went_straight(z: np.ndarray, first_guess: np.ndarray, root: np.ndarray) -> np.ndarray:
    """The first guess follows the tangent. A root far from it may belong to another branch."""
    # A quarter of the move is well within Newton's reach. The rest allows for a turning point.
    allowed = np.abs(first_guess - z) / 4 + 1e-4 * np.abs(z) + 1e-9 * np.abs(z).max(axis=0)
    return ((np.abs(root - first_guess) <= allowed) | (z == 0)).all(axis=0)


def _passed_no_turn(first: np.ndarray, matrix: np.ndarray, at_rest: np.ndarray) -> np.ndarray:
    """The eigenvalues of 1 - s g' start at 1, and one that reaches 0 ends the branch.

    A value that has not moved at all, as when nobody is ill, stays on its branch regardless.
    """
    identity = np.eye(len(at_rest))
    first, matrix = (np.where(at_rest.T[:, :, None], identity, x) for x in (first, matrix))
    in_doubt = np.abs(matrix - identity).sum(axis=2).max(axis=1) >= 1  # by Gershgorin's discs
    values, passed = np.linalg.eigvals(matrix[in_doubt]), np.ones(len(matrix), bool)
    # Errors in the Jacobian can give equal eigenvalues a small imaginary part.
    passed[in_doubt] = (np.abs(values.imag) > -1e-2 * values.real).all(axis=1)
    # Near such an end the tangent leads far away, and may meet another branch by chance.
    before, after = np.linalg.det(first), np.linalg.det(matrix)
    return passed & ((before >= 1) | (after <= 2 * before))


def _may_change_sign(
    g: Change, y: np.ndarray, s: np.ndarray, z: np.ndarray, root: np.ndarray, matrix: np.ndarray
) -> np.ndarray:
    """Only if the equation at 0 is near its tangent at the root, or a pole may lie between."""
    crossed = np.sign(z) * np.sign(root) < 0
    if not crossed.any():
        return np.ones(y.shape[1], bool)
    at_zero = y + s * g(np.where(crossed, 0, root))
    by_tangent = np.einsum("rij,jr->ir", matrix, np.where(crossed, root, 0))
    allowed = np.abs(by_tangent) / 4 + 1e-7 * np.abs(y).max(axis=0)  # The last is for round-off.
    return ~(crossed & (np.abs(at_zero - by_tangent) > allowed)).any(axis=0)


def _is_linear(g: Change, y: np.ndarray) -> np.ndarray:
    far = (1 + np.abs(y)) * (1.5 + np.sin(np.arange(len(y))))[:, None]
    first, middle, last = (np.array(g((y + k * far).astype(y.dtype))) for k in range(3))
    round_off = 100 * np.finfo(y.dtype).eps * np.abs([first, last]).max(axis=(0, 1))
    return (np.abs(first - 2 * middle + last) <= round_off).all(axis=0)
