"""A solver that chooses its own steps, with Dormand and Prince's (1980) pair of orders 5 and 4."""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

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
    k = [k1]
    for c, row in zip(C, A):
        point = y + h * sum(a * slope for a, slope in zip(row, k))
        k.append(f(t + c * h, point))
    difference: Any = h * sum((b5 - b4) * slope for b5, b4, slope in zip([*A[-1], 0], B4, k))
    return point, difference, k[-1]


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

    Examples
    --------
    >>> sol = solve_adaptive(lambda t, y: -y, (0, 5), 1)
    >>> print(f"{sol.y[0, -1]:.6f}", sol.accepted < 30)
    0.006738 True
    """
    start, end = as_span(t_span)
    wanted = None if t_eval is None else as_times_within(t_eval, start, end).tolist()
    problem = Problem(f, start, as_doubles(y0), args, names)
    atol = _checked_tolerances(rtol, atol, max_step, problem.y0)
    require_storable(len(wanted or []) * problem.y0.size)

    times, states = [], []
    attempts: list[Attempt] = []
    with np.errstate(all="ignore"):
        for t, y, slope, t_next in _accepted_steps(problem, end, rtol, atol, max_step, attempts):
            if wanted is None:
                times.append(t)
                states.append(y)
                require_storable(len(states) * y.size)
            while wanted and len(times) < len(wanted):
                target = wanted[len(times)]
                if t_next != t and abs(target - start) >= abs(t_next - start):
                    break
                times.append(target)  # by a short step to the side, as in `solve`
                states.append(
                    y if target == t else embedded_step(problem, t, y, target - t, slope)[0]
                )
    log = np.array(attempts, [("t", float), ("h", float), ("accepted", bool)]).view(np.recarray)
    return AdaptiveSolution(np.array(times), np.stack(states, -1), problem.nfev, problem.names, log)


def _accepted_steps(
    problem: Problem,
    end: float,
    rtol: float,
    atol: np.ndarray,
    max_step: float,
    attempts: list[Attempt],
) -> Iterator[tuple[float, np.ndarray, np.ndarray, float]]:
    """Yield t, y, the slope there and the next t, for each accepted step and for the end."""
    t, y = problem.t0, problem.y0
    slope, size = problem(t, y), abs(end - t) / 1000
    while t != end:
        size = min(size, max_step)
        _require_progress(t, y, size, len(attempts))
        # The factor keeps round-off from leaving a tiny last step.
        t_next = end if size * (1 + 1e-9) >= abs(end - t) else t + math.copysign(size, end - t)
        h = t_next - t
        y_next, difference, next_slope = embedded_step(problem, t, y, h, slope)
        allowed = atol + rtol * np.maximum(np.abs(y), np.abs(y_next))
        # A jump in f can be placed no better than t is rounded. Allow for that, but cap it,
        # so that a solution that blows up is still refused.
        jump = 8 * EPSILON * abs(t) * np.abs(next_slope - slope)
        allowed += np.minimum(jump, rtol * max(1e-3, np.abs(y).max()))
        ratio = float(np.max(np.abs(difference) / (allowed + sys.float_info.min)))
        ratio = ratio if np.isfinite(y_next).all() and ratio == ratio else math.inf
        attempts.append((t, h, ratio <= 1))
        if ratio <= 1:
            yield t, y, slope, t_next
            t, y, slope = t_next, y_next, next_slope
            problem.warn_if_impossible(y, t, h)
        # The estimate goes like h^5, so this factor would bring it to just what is allowed.
        size = abs(h) * min(MAX_GROWTH, max(MAX_SHRINK, SAFETY * max(ratio, 1e-10) ** -0.2))
    yield t, y, slope, t


def _require_progress(t: float, y: np.ndarray, size: float, attempts: int) -> None:
    if size <= 4 * EPSILON * abs(t) + sys.float_info.min:  # Then t + h is hardly different from t.
        raise ValueError(
            f"At t = {t:.6g} the step has shrunk to nothing, with |y| at {np.abs(y).max():.3g}. "
            "The solution seems to blow up there, or f is not finite. End t_span before that time."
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
