"""The methods that a table is compared with. Each step takes one state, or a column of them."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sirlab.ode.error_messages import checked
from sirlab.ode.implicit import NoRoot
from sirlab.ode.methods import METHODS, Slope, State, Step, backward_euler_step
from sirlab.ode.probe import is_backward_euler
from sirlab.ode.tableau import tableau
from sirlab_course.checks.named_methods import NAMED, name_of
from sirlab_course.checks.tables.equations import Equations, on_columns

ColumnStep = Callable[[Slope, Any, State, Any], State]  # t and h may be arrays too

EXPLICIT = dict(zip(NAMED, (METHODS[name] for name in ("euler", "heun", "midpoint", "rk4"))))
BACKWARD = "backward Euler"


class StepFailed(Exception):
    """A student's step gave no result. The message says why."""


def backward_euler(f: Slope, t: Any, y: np.ndarray, h: Any) -> np.ndarray:
    """NaN where there is no root, so that one wild row does not stop the check of the rest."""
    try:
        return backward_euler_step(f, t, y, h)
    except NoRoot:
        if y.ndim == 1 or y.shape[1] == 1:
            return np.full(y.shape, np.nan)
        halves = np.array_split(np.arange(y.shape[1]), 2)
        return np.hstack([backward_euler(f, t[n], y[:, n], h[n]) for n in halves])


def is_unwritten(step: Step, equations: Equations) -> bool:
    """Does it still hold the `...` that a notebook leaves to be filled in?"""
    try:
        result = step(equations.f, equations.t0, equations.y0.copy(), 1e-3)
    except Exception as error:
        return isinstance(error, NotImplementedError) or "ellipsis" in str(error)
    return result is ...


def titled(step: Step) -> tuple[str, Step]:
    """What messages call this method, and the step to compare a table with."""
    for name, known in EXPLICIT.items():
        if step is known:
            return name, step
    if is_backward_euler(step):  # root finders differ in their last digits, so ours stands for all
        return BACKWARD, backward_euler
    return _title(step), _reporting_errors(step)


def _title(step: Step) -> str:
    try:
        return name_of(tableau(step)) or "the method given"
    except Exception:  # it is not a Runge-Kutta method, or it does not run
        return "the method given"


def _reporting_errors(step: Step) -> Step:
    def own_step(f: Slope, t: Any, y: np.ndarray, h: Any) -> np.ndarray:
        def of_one_state(t: float, y: np.ndarray, h: float) -> np.ndarray:
            try:
                return checked(step)(f, t, y, h)
            except OverflowError:
                return np.full(y.shape, np.nan)
            except Exception as error:
                raise StepFailed(f"At t = {t:g} it gave {type(error).__name__}: {error}") from None

        return on_columns(of_one_state, lambda t, y, h: step(f, t, y, h), t, y, h)

    return own_step


def is_consistent(step: Step, y0: np.ndarray) -> bool:
    """Every method is exact where the slope is constant. A step that misplaces h is not."""
    slope = 100 * (1 + np.abs(y0))
    calls = []

    def f(t: float, y: State) -> np.ndarray:
        calls.append(t)
        return slope.copy()

    try:
        result = step(f, 0.0, y0.copy(), 0.5)
    except StepFailed:
        return True  # it needs more of f than this one has
    return not calls or np.allclose(result, y0 + 0.5 * slope, rtol=0.02)  # Rounded weights pass.
