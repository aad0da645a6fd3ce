"""Reading the coefficients of a step function by calling it with a made-up f.

An explicit Runge-Kutta step takes slope i at time t + c[i] h and at y + h sum_j A[i, j] k_j,
and returns y + h sum_j b[j] k_j. Start it from t = 0, y = 0 with h = 1, and let slope j be 1
and all the others 0: then the points it visits are column j of A, and its result is b[j].
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.implicit import NoRoot
from sirlab.ode.methods import Slope, Step, backward_euler_step

EQUATIONS = 3  # unless the step unpacks y into some other number of values
OTHER_SIZES = (2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 1)
MAX_CALLS = 200  # An explicit method calls f far less often.
IMPLICIT = "as when an implicit method solves an equation for its result"


class NotExplicit(ValueError):
    """The step does not work through a fixed list of slopes."""


@dataclass(frozen=True)
class Trace:
    """What one run of a step did."""

    times: np.ndarray  # (calls,): the t of each call of f
    points: np.ndarray  # (calls + 1, equations): the y of each call, and last the result


def trace(
    step: Step,
    answer: Callable[..., ArrayLike],
    t: float,
    y: ArrayLike,
    h: float,
    size: int = EQUATIONS,
) -> Trace:
    """Run one step in which call i of f, at (t, y), returns answer(i, t, y).

    y is cut or extended to `size` equations.
    """
    times: list[float] = []
    points: list[np.ndarray] = []

    def f(t: float, y: ArrayLike) -> np.ndarray:
        if len(times) == MAX_CALLS:
            raise NotExplicit(f"it called f over {MAX_CALLS} times in one step, {IMPLICIT}")
        times.append(float(t))
        points.append(np.array(y, dtype=float).reshape(size))
        return np.full(size, answer(len(times) - 1, times[-1], points[-1]), dtype=float)

    try:
        with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
            result = step(f, t, resized(y, size), h)
    except (NoRoot, np.linalg.LinAlgError):
        raise NotExplicit(f"it searches for a root, {IMPLICIT}") from None
    points.append(np.array(result, dtype=float).reshape(size))
    return Trace(np.array(times), np.array(points))


def resized(y: ArrayLike, size: int) -> np.ndarray:
    """One number for every equation, or else y again and again, a little larger each time."""
    values = np.asarray(y, dtype=float)
    rounds = np.arange(size) // values.size if values.ndim else 0
    return np.resize(values, size) * (1 + 0.3 * rounds)


def sample_slope(i: int, t: float, y: np.ndarray) -> np.ndarray:
    """A slope that depends on t and on every component, with no symmetry to hide a slip."""
    k = np.arange(1, len(y) + 1)
    return np.sin(k + (2.5 - k) * t + y * np.roll(y, 1) + np.cos(k) @ y * (1 + 1 / k)) + 0.3


def equations_taken(step: Step) -> int:
    """How many equations to give the step: 2, say, if it begins with `x, v = y`."""
    for size in (EQUATIONS, *OTHER_SIZES):
        try:
            trace(step, sample_slope, 0.3, [0.9, 0.4, 0.2], 0.11, size)
        except NotExplicit:
            return size
        except (ValueError, IndexError, TypeError):
            continue
        return size
    return EQUATIONS


def stage_of_each_call(step: Step, size: int = EQUATIONS) -> list[int]:
    """Number the slopes from 0. Calls at the same point ask for the same slope."""
    run = trace(step, sample_slope, 0.37, [0.61, -0.43, 0.29], 0.83, size)
    places = np.column_stack([run.times, run.points[:-1]])
    # Calls that differ by less than 1e-13 differ only by round-off.
    first = [int(np.argmax(np.abs(places - place).max(axis=1) < 1e-13)) for place in places]
    return [sorted(set(first)).index(call) for call in first]


def replay(
    step: Step,
    stages: list[int],
    slopes: np.ndarray,
    t: float,
    y: ArrayLike,
    h: float,
    size: int = EQUATIONS,
) -> Trace:
    """Run one step in which slope j is slopes[j]. The trace has one row for each stage."""
    run = trace(step, lambda i, t, y: slopes[stages[min(i, len(stages) - 1)]], t, y, h, size)
    if len(run.times) != len(stages):
        raise NotExplicit(f"how often it calls f depends on what f returns, {IMPLICIT}")
    calls = [stages.index(stage) for stage in sorted(set(stages))]
    return Trace(run.times[calls], run.points[[*calls, -1]])


def weights(step: Step, stages: list[int], h: float = 1.0, size: int = EQUATIONS) -> np.ndarray:
    """W[m, i, j]: how much of slope j goes into point i, in equation m.

    With h = 1, the last row of W[m] is b and the rows above it are A.
    """
    unit = np.eye(max(stages) + 1)
    at_rest = replay(step, stages, 0 * unit[0], 0.0, 0.0, h, size).points
    columns = [replay(step, stages, slopes, 0.0, 0.0, h, size).points - at_rest for slopes in unit]
    return np.transpose(columns)


def used_stages(W: np.ndarray) -> list[int]:
    """The slopes that reach the result, directly or through another slope."""
    used = [W.shape[1] - 1]  # the row of the result
    for j in reversed(range(W.shape[2])):
        if W[:, used, j].any():
            used.append(j)
    return sorted(used[1:])


def is_backward_euler(step: Step) -> bool:
    """Does it give backward Euler's results, on a stiff problem too, however it finds them?"""
    if step is backward_euler_step:
        return True
    cases: list[tuple[Slope, float]] = [
        (lambda t, y: sample_slope(0, t, np.ravel(y)), 0.2),
        (lambda t, y: -50 * np.asarray(y), 1.0),
    ]
    try:
        with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
            y = resized([0.9, 0.4, 0.2], equations_taken(step))
            return all(  # The tolerance lets a root finder stop a little short.
                np.allclose(step(f, 0.3, y.copy(), h), backward_euler_step(f, 0.3, y, h), atol=1e-6)
                for f, h in cases
            )
    except Exception:  # whatever it is, backward Euler would not have failed
        return False


tangled = sample_slope  # the name that older programs import
