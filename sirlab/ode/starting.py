"""The steps that a multistep method cannot take itself: the first ones, and any shorter one."""

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Slope, State, Step, as_state
from sirlab.ode.error_messages import warn
from sirlab.ode.methods import Method, as_method, backward_euler_step, rk4_step
from sirlab.ode.multistep_probe import linear_weights
from sirlab.ode.problem import Problem

Start = str | Step | ArrayLike | None
RK4_LIMIT = -2.785  # For h lambda below this, RK4 magnifies what should decay.


def starting_step(method: Method, start: Start, problem: Problem, h: float) -> Step:
    """RK4, or the one-step method that `start` names, or a step that hands out its states."""
    if start is None:
        if is_implicit(method) and _stiffness(problem, h) < RK4_LIMIT:
            warn(
                f"This problem is too stiff for RK4 with h = {float(abs(h)):g}, so the first steps "
                f'of {method.title} are far out. Give start="backward_euler".',
                RuntimeWarning,
            )
        return rk4_step
    if isinstance(start, str) or callable(start):
        return as_method(start).require("start", "explicit", "implicit", "symplectic").step
    states = iter(_given_states(start, method, problem.y0))
    return lambda f, t, y, h: next(states)


def _given_states(start: ArrayLike, method: Method, y0: State) -> list[State]:
    states = [as_state(y) for y in (start if np.iterable(start) else [start])]
    if len(states) == method.states and np.array_equal(states[0], y0):
        states = states[1:]
    if len(states) != method.states - 1 or any(y.shape != y0.shape for y in states):
        raise ValueError(
            f"start must be a one-step method, or a list of the {method.states - 1} states after "
            f"y0 that {method.title} needs, each shaped like y0. It is {start!r}."
        )
    return states


def shorter_step(method: Method) -> Step:
    """An implicit method may have been chosen for a stiff problem, on which RK4 would fail."""
    return _extrapolated_backward_euler if is_implicit(method) else rk4_step


def _extrapolated_backward_euler(f: Slope, t: float, y: State, h: float) -> State:
    """Its error is of order h³, which is small enough for a step that is taken once."""
    halfway = backward_euler_step(f, t, y, h / 2)
    return 2 * backward_euler_step(f, t + h / 2, halfway, h / 2) - backward_euler_step(f, t, y, h)


def is_implicit(method: Method) -> bool:
    weights = linear_weights(method.step, method.states)
    return weights is not None and weights[1][-1] != 0


def _stiffness(problem: Problem, h: float) -> float:
    """An estimate of h lambda, from RK4's two middle slopes. They do not count in nfev."""
    if problem.y0.dtype == object:
        return 0
    nfev, t, y, k1 = problem.nfev, problem.t0 + h / 2, problem.y0, problem.first_slope
    with np.errstate(all="ignore"):
        k2 = problem(t, y + h / 2 * k1)
        k3 = problem(t, y + h / 2 * k2)
        problem.nfev, gap = nfev, h / 2 * (k2 - k1)
        return h * (np.vdot(gap, k3 - k2) / np.vdot(gap, gap)).real
