"""A solver that chooses its own steps, with Dormand and Prince's (1980) pair of orders 5 and 4."""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Args, Names, as_doubles, as_number, as_span, as_times_within
from sirlab.ode.methods import Model, Slope, State
from sirlab.ode.problem import Problem
from sirlab.ode.solution import Solution, require_storable

C = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1]
A = [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],  # also the weights of order 5
]
B4 = [5179 / 57600, 0, 7571 / 16695, 393 / 640, -92097 / 339200, 187 / 2100, 1 / 40]
# With these weights the same slopes give the states inside a step, to order 4. They are Shampine's,
# as in Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, section II.6.
D = [-12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072,
     701980252875 / 199316789632, -1453857185 / 822651844, 69997945 / 29380423]  # fmt: skip
ROWS, B5 = [np.array(row) for row in A], np.array([*A[-1], 0])
B5_LESS_B4, FIRST, LAST = B5 - B4, np.eye(7)[0], np.eye(7)[6]

SAFETY, MAX_SHRINK, MAX_GROWTH = 0.9, 0.2, 5.0  # Aim a little short, and change h at most fivefold.
MAX_ATTEMPTS = 100_000  # This limits the wait, as on a stiff problem.
EPSILON = sys.float_info.epsilon

Attempt = tuple[float, float, bool]  # t, h, and whether the step was accepted


@dataclass(frozen=True, eq=False, repr=False)
class AdaptiveSolution(Solution):
    """A Solution, with `attempts`: a record (t, h, accepted) for each step that was tried."""

    attempts: np.recarray

    @property
    def accepted(self) -> int:
        return int(self.attempts.accepted.sum())

    @property
    def rejected(self) -> int:
        return len(self.attempts) - self.accepted


def embedded_step(f: Slope, t: float, y: State, h: float, k1: State) -> tuple[State, State, State]:
    """The result of order 5, how far the one of order 4 is from it, and the slope at the end."""
    result, k = _stages(f, t, np.asarray(y), h, k1)
    return result, h * B5_LESS_B4.dot(k).reshape(result.shape), k[-1].reshape(result.shape)


def _stages(f: Slope, t: float, y: State, h: float, k1: State) -> tuple[State, np.ndarray]:
    """The result of order 5, and the seven slopes, each as one row of numbers."""
    k = np.empty((7, *y.shape), np.result_type(y, k1, float))
    k[0], rows = k1, k.reshape(7, -1)
    for i, (c, weights) in enumerate(zip(C, ROWS), 1):
        point = y + h * weights.dot(rows[:i]).reshape(y.shape)
        k[i] = f(t + c * h, point)
    return point, rows


def _inside_step(y: State, k: np.ndarray, h: float, shares: np.ndarray) -> np.ndarray:
    """The states at these shares of the step. The first three terms are Hermite's cubic."""
    s = shares[:, None]
    weights = s * (B5 + (1 - s) * (FIRST - B5 + s * (2 * B5 - FIRST - LAST + (1 - s) * D)))
    return y + h * weights.dot(k).reshape(len(s), *y.shape)


def solve_adaptive(
    f: Model,
    t_span: Sequence[float],
    y0: ArrayLike,
    *,
    rtol: float = 1e-6,
    atol: ArrayLike | None = None,
    max_step: float = math.inf,
    t_eval: ArrayLike | None = None,
    args: Args = (),
    names: Names = None,
) -> AdaptiveSolution:
    """Solve y' = f(t, y), keeping each step's estimated error below atol + rtol |y|.

    Parameters
    ----------
    f, t_span, y0, t_eval, args, names : as for `solve`. The arithmetic is always in 64 bits.
    rtol : the error allowed in one step, as a share of each component
    atol : a number, or one for each equation. Errors this small are always allowed.
        By default it is a millionth of rtol times each component's start, so that a tiny I0
        is followed as carefully as a large S0.
    max_step : the longest step. A brief change in f can be stepped over unless this is shorter.
        Where f jumps the error estimate is poor, so solve the pieces one after another.
        As in SciPy, a very loose rtol can even step over a time at which f is infinite.

    Examples
    --------
    >>> sol = solve_adaptive(lambda t, y: -y, (0, 5), 1)
    >>> print(f"{sol.y[0, -1]:.6f}", sol.accepted < 30)
    0.006738 True
    """
    start, end = as_span(t_span)
    wanted = None if t_eval is None else as_times_within(t_eval, start, end)
    problem = Problem(f, start, as_doubles(y0), args, names)
    atol = _checked_tolerances(rtol, atol, max_step, problem.y0)

    t, y = start, problem.y0
    times, states = [t], [y]
    if wanted is not None:
        require_storable(len(wanted) * y.size)
        distances = np.minimum(np.abs(wanted - start), abs(end - start))
        times, states = wanted.tolist(), [y] * np.count_nonzero(distances == 0)
    attempts: list[Attempt] = []
    with np.errstate(all="ignore"):
        for t_next, y_next, k in _accepted_steps(problem, end, rtol, atol, max_step, attempts):
            if wanted is None:
                times.append(t_next)
                states.append(y_next)
                require_storable(len(states) * y.size)
            else:
                inside = wanted[len(states) : distances.searchsorted(abs(t_next - start), "right")]
                states.extend(_inside_step(y, k, t_next - t, (inside - t) / (t_next - t)))
            t, y = t_next, y_next
    log = np.array(attempts, [("t", float), ("h", float), ("accepted", bool)]).view(np.recarray)
    y_by_time = np.moveaxis(np.array(states), 0, -1)
    return AdaptiveSolution(np.array(times), y_by_time, problem.nfev, problem.names, log)


def _accepted_steps(
    problem: Problem,
    end: float,
    rtol: float,
    atol: np.ndarray,
    max_step: float,
    attempts: list[Attempt],
) -> Iterator[tuple[float, np.ndarray, np.ndarray]]:
    """Yield the time and the state at the end of each accepted step, and its slopes."""
    t, y = problem.t0, problem.y0
    slope, size = problem(t, y), abs(end - t) / 1000
    while t != end:
        size = min(size, max_step)
        _require_progress(t, y, size, len(attempts), max_step)
        # The factor keeps round-off from leaving a tiny last step.
        t_next = end if size * (1 + 1e-9) >= abs(end - t) else t + math.copysign(size, end - t)
        h = t_next - t
        y_next, k = _stages(problem, t, y, h, slope)
        ratio = _error_ratio(t, y, y_next, h, k, rtol, atol)
        attempts.append((t, h, ratio <= 1))
        if ratio <= 1:
            yield t_next, y_next, k
            t, y, slope = t_next, y_next, k[-1].reshape(y.shape)
            problem.warn_if_impossible(y, t, h)
        # The estimate goes like h^5, so this factor would bring it to just what is allowed.
        size = abs(h) * min(MAX_GROWTH, max(MAX_SHRINK, SAFETY * max(ratio, 1e-10) ** -0.2))


def _error_ratio(
    t: float, y: State, y_next: State, h: float, k: np.ndarray, rtol: float, atol: np.ndarray
) -> float:
    """The step's estimated error, as a multiple of what is allowed."""
    allowed = (atol + rtol * np.maximum(abs(y), abs(y_next))).ravel() + sys.float_info.min
    errors = abs(h * B5_LESS_B4.dot(k))
    if k.dtype.kind == "f" and min((k[0] * k[-1]).tolist()) < 0:
        # A slope that changes sign by growing, not by shrinking, may pass through infinity.
        # The estimate then means nothing. A pole in mid-step makes it 1.8 times as large inside.
        largest = abs(k).max(axis=0)
        in_doubt = (k[0] * k[-1] < 0) & (largest > 1.5 * np.maximum(abs(k[0]), abs(k[-1])))
        errors = np.where(in_doubt, abs(h) * largest, errors)
    if (ratio := (errors / allowed).max()) > 1:
        # A jump in f can be placed no better than t is rounded. Allow for that, but cap it,
        # so that a solution that blows up is still refused.
        jump = np.minimum(8 * EPSILON * abs(t * (k[-1] - k[0])), rtol * max(1e-3, abs(y).max()))
        ratio = (errors / (allowed + jump)).max()
    return float(ratio) if ratio == ratio and allowed.max() < math.inf else math.inf


def _require_progress(t: float, y: np.ndarray, size: float, attempts: int, max_step: float) -> None:
    if size <= 4 * EPSILON * abs(t) + sys.float_info.min:  # Then t + h is hardly different from t.
        raise ValueError(
            f"At t = {t:.6g} the step has shrunk to nothing, with |y| at {np.abs(y).max():.3g}. "
            "The solution seems to blow up there, or f is not finite. End t_span before that time."
        )
    if attempts >= MAX_ATTEMPTS and size == max_step:
        raise ValueError(
            f"{MAX_ATTEMPTS:,} steps reached only t = {t:.6g}, since max_step is {max_step:g}. "
            "Give a longer max_step, or a shorter t_span."
        )
    if attempts >= MAX_ATTEMPTS:
        raise ValueError(
            f"{MAX_ATTEMPTS:,} steps reached only t = {t:.6g}, with h = {size:.2g}. The problem "
            'may be stiff: try solve with "backward_euler", or solve_ivp with "LSODA".'
        )


def _checked_tolerances(
    rtol: float, atol: ArrayLike | None, max_step: float, y0: np.ndarray
) -> np.ndarray:
    """atol, shaped like y0."""
    if not 1e-14 <= as_number("rtol", rtol) < 1:  # Below this, round-off hides the error.
        raise ValueError(f"rtol must be from 1e-14 to below 1, but it is {rtol}.")
    if max_step != math.inf and as_number("max_step", max_step) <= 0:
        raise ValueError(f"max_step must be above 0, but it is {max_step}.")
    if atol is None:
        sizes = np.abs(y0)
        # A value is held to rtol until it falls to a millionth of its start.
        return 1e-6 * rtol * np.where(sizes > 0, sizes, sizes.max() or 1)
    if np.size(atol) not in (1, len(y0)) or min(as_number("atol", x) for x in np.ravel(atol)) < 0:
        raise ValueError(f"atol must be 0 or more, once or for each equation, but it is {atol}.")
    return np.reshape(atol, (-1, *[1] * (y0.ndim - 1))).astype(float)
