"""The methods that a table is compared with. Each step takes one state, or a column of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from sirlab.ode.error_messages import checked
from sirlab.ode.implicit import NoRoot
from sirlab.ode.methods import METHODS, Method, Slope, State, Step, backward_euler_step
from sirlab.ode.probe import is_backward_euler
from sirlab.ode.tableau import tableau
from sirlab_course.checks.named_methods import NAMED, name_of
from sirlab_course.checks.tables.equations import Equations, on_columns

ColumnStep = Callable[[Slope, Any, State, Any], State]  # t and h may be arrays too

EXPLICIT = dict(zip(NAMED, (METHODS[name] for name in ("euler", "heun", "midpoint", "rk4"))))
BACKWARD = "backward Euler"


class StepFailed(Exception):
    """A student's step gave no result. The message says why."""


@dataclass(frozen=True)
class Implicit:
    """NaN where there is no root, so that one wild row does not stop the check of the rest."""

    step: ColumnStep
    states: int = 1

    def __call__(self, f: Slope, t: Any, y: np.ndarray, h: Any) -> np.ndarray:
        try:
            return self.step(f, t, y, h)
        except NoRoot:
            if y.ndim == 1 or y.shape[1] == 1:
                return np.nan * y[: len(y) // self.states]
            t, h = (np.broadcast_to(x, y.shape[1]) for x in (t, h))
            halves = np.array_split(np.arange(y.shape[1]), 2)
            return np.hstack([self(f, t[n], y[:, n], h[n]) for n in halves])


backward_euler = Implicit(backward_euler_step)


@dataclass(frozen=True)
class Multistep:
    """Its y holds the latest states, one under another, so that it too takes a column of them."""

    formula: ColumnStep
    states: int
    h: float
    start: ColumnStep  # takes the first steps
    shorter: ColumnStep  # takes a last step that is shorter than h, as in `solve`

    def __call__(self, f: Slope, t: Any, y: np.ndarray, h: Any) -> np.ndarray:
        is_short = h < self.h * (1 - 1e-6)
        if y.ndim == 1 and is_short:
            return self.shorter(f, t, y[-(len(y) // self.states) :], h)
        result = self.formula(f, t, y, h)
        for n in np.flatnonzero(is_short):
            result[:, n] = self(f, t[n], y[:, n].copy(), h[n])
        return result


def finds_roots(step: ColumnStep) -> bool:
    return isinstance(step.formula if isinstance(step, Multistep) else step, Implicit)


def is_unwritten(step: Callable[..., State], equations: Equations) -> bool:
    """Does it still hold the `...` that a notebook leaves to be filled in?"""
    for y in (equations.y0.copy(), [equations.y0.copy() for _ in range(4)]):  # It may be multistep.
        try:
            return step(equations.f, equations.t0, y, 1e-3) is ...
        except Exception as error:
            if isinstance(error, NotImplementedError) or "ellipsis" in str(error):
                return True
    return False


def titled(method: Method) -> tuple[str, ColumnStep]:
    """What messages call this method, and the step to compare a table with."""
    step, states = method.step, method.states
    # Root finders differ in their last digits, so ours stands for all.
    if method.kind in ("implicit", "own") and is_backward_euler(step):
        return BACKWARD, backward_euler
    if not method.names:
        return _title(step), _reporting_errors(step, states)
    if method.kind == "explicit":
        return next((name for name in EXPLICIT if EXPLICIT[name] is step), "") or _title(step), step
    if method.kind == "implicit":
        return f"the {method.title} rule", Implicit(step)
    return method.title, _stacked(step, states)


def _stacked(step: Callable[..., State], states: int) -> ColumnStep:
    if states == 1:
        return step
    return lambda f, t, y, h: step(f, t, list(y.reshape(states, -1, *y.shape[1:])), h)


def _title(step: Step) -> str:
    try:
        return name_of(tableau(step)) or "the method given"
    except Exception:  # it is not a Runge-Kutta method, or it does not run
        return "the method given"


def _reporting_errors(step: Step, states: int) -> ColumnStep:
    careful, quick = _stacked(checked(step), states), _stacked(step, states)

    def own_step(f: Slope, t: Any, y: np.ndarray, h: Any) -> np.ndarray:
        def of_one_state(t: float, y: np.ndarray, h: float) -> np.ndarray:
            try:
                return careful(f, t, y, h)
            except OverflowError:
                return np.full(len(y) // states, np.nan)
            except Exception as error:
                raise StepFailed(f"At t = {t:g} it gave {type(error).__name__}: {error}") from None

        return on_columns(of_one_state, lambda t, y, h: quick(f, t, y, h), t, y, h)

    return own_step


def is_consistent(step: ColumnStep, count: int) -> bool:
    """Every method is exact where the slope is constant. A step that misplaces h is not."""
    # A symplectic step moves the positions by the speeds, so y equals the slope, and h is short.
    slope, h, calls = np.full(count, 1e4), 0.01, []

    def f(t: float, y: State) -> np.ndarray:
        calls.append(t)
        return slope.copy()

    step, states = (step.formula, step.states) if isinstance(step, Multistep) else (step, 1)
    try:
        result = step(
            f, 0.0, np.concatenate([slope * (1 + n * h) for n in range(1 - states, 1)]), h
        )
    except StepFailed:
        return True  # it needs more of f than this one has
    return not calls or np.allclose(result - slope, h * slope, rtol=0.02)  # Rounded weights pass.
