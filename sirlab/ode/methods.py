"""The methods. Each is one step from (t, y) to t + h, written as the blackboard has it.

The table below them lists every method that has a name, those of `multistep` too.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sirlab.ode import multistep
from sirlab.ode.arguments import Model as Model  # for the modules that import their types from here
from sirlab.ode.arguments import MultiStep, Slope, State, Step
from sirlab.ode.implicit import solve_for_result
from sirlab.ode.multistep_probe import states_needed


def euler_step(f: Slope, t: float, y: State, h: float) -> State:
    """Euler: follow the slope at the start for the whole step.

    >>> euler_step(lambda t, y: -y, 0, 1.0, h=0.5)
    0.5
    """
    return y + h * f(t, y)


def heun_step(f: Slope, t: float, y: State, h: float) -> State:
    """Improved Euler: average the slopes at both ends of an Euler step."""
    k1 = f(t, y)
    k2 = f(t + h, y + h * k1)
    return y + h * (k1 + k2) / 2


def midpoint_step(f: Slope, t: float, y: State, h: float) -> State:
    """The midpoint rule: follow the slope found half an Euler step ahead."""
    k1 = f(t, y)
    k2 = f(t + h / 2, y + h / 2 * k1)
    return y + h * k2


def ralston_step(f: Slope, t: float, y: State, h: float) -> State:
    """Ralston's method: the second slope is taken two thirds of the way along."""
    k1 = f(t, y)
    k2 = f(t + 2 * h / 3, y + 2 * h / 3 * k1)
    return y + h * (k1 + 3 * k2) / 4


def rk4_step(f: Slope, t: float, y: State, h: float) -> State:
    """Classical Runge-Kutta: four slopes, each found by following the one before."""
    k1 = f(t, y)
    k2 = f(t + h / 2, y + h / 2 * k1)
    k3 = f(t + h / 2, y + h / 2 * k2)
    k4 = f(t + h, y + h * k3)
    return y + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6


def three_eighths_step(f: Slope, t: float, y: State, h: float) -> State:
    """Kutta's 3/8 rule: four slopes, evenly spaced in time."""
    k1 = f(t, y)
    k2 = f(t + h / 3, y + h / 3 * k1)
    k3 = f(t + 2 * h / 3, y + h * (k2 - k1 / 3))
    k4 = f(t + h, y + h * (k1 - k2 + k3))
    return y + h * (k1 + 3 * k2 + 3 * k3 + k4) / 8


def backward_euler_step(f: Slope, t: float, y: State, h: float) -> State:
    """Backward Euler: find the state z whose own slope leads from y to z.

    >>> print(f"{backward_euler_step(lambda t, y: -y, 0, 1.0, h=3):.6f}")
    0.250000
    """
    return solve_for_result(lambda z: h * np.asarray(f(t + h, z)), y, t)


def trapezoid_step(f: Slope, t: float, y: State, h: float) -> State:
    """The trapezoid rule: find the z that the average of the slopes at y and z leads to."""
    k1 = np.array(f(t, y))
    return solve_for_result(lambda z: h * (k1 + f(t + h, z)) / 2, y, t)


def implicit_midpoint_step(f: Slope, t: float, y: State, h: float) -> State:
    """The implicit midpoint rule: find the z that the slope halfway from y to z leads to."""
    return solve_for_result(lambda z: h * np.asarray(f(t + h / 2, (y + z) / 2)), y, t)


def symplectic_euler_step(f: Slope, t: float, y: State, h: float) -> State:
    """y holds the positions and then the speeds. Change the speeds, and move at the new ones."""
    n = len(y) // 2
    v = y[n:] + h * np.asarray(f(t, y))[n:]
    x = y[:n] + h * v
    return np.concatenate([x, v])


def verlet_step(f: Slope, t: float, y: State, h: float) -> State:
    """Verlet, or leapfrog: half a step for the speeds on each side of a step for the positions."""
    n = len(y) // 2
    v = y[n:] + h / 2 * np.asarray(f(t, y))[n:]
    x = y[:n] + h * v
    v = v + h / 2 * np.asarray(f(t + h, np.concatenate([x, v])))[n:]
    return np.concatenate([x, v])


@dataclass(frozen=True)
class Method:
    names: tuple[str, ...]
    title: str
    kind: str  # explicit, implicit, symplectic or multistep. A user's one-step method is "own".
    order: int  # 0 where it is not known
    step: Callable[..., State]
    states: int = 1  # how many of the latest it needs

    def require(self, purpose: str, *kinds: str) -> "Method":
        """Refuse a kind of method to which something cannot apply."""
        if self.kind not in (*kinds, "own"):
            raise ValueError(
                f"{purpose} cannot apply to {self.kind} methods, such as {self.title}. "
                f"It is for {' or '.join(kinds)} ones."
            )
        return self


TABLE = [
    Method(("euler", "forward_euler", "explicit_euler"), "Euler", "explicit", 1, euler_step),
    Method(("heun", "improved_euler"), "improved Euler", "explicit", 2, heun_step),
    Method(("midpoint",), "midpoint", "explicit", 2, midpoint_step),
    Method(("ralston",), "Ralston", "explicit", 2, ralston_step),
    Method(("rk4",), "RK4", "explicit", 4, rk4_step),
    Method(("3/8",), "3/8 rule", "explicit", 4, three_eighths_step),
    Method(
        ("backward_euler", "implicit_euler"), "backward Euler", "implicit", 1, backward_euler_step
    ),
    Method(("trapezoid", "trapezoidal"), "trapezoid", "implicit", 2, trapezoid_step),
    Method(("implicit_midpoint",), "implicit midpoint", "implicit", 2, implicit_midpoint_step),
    Method(("symplectic_euler",), "symplectic Euler", "symplectic", 1, symplectic_euler_step),
    Method(("verlet", "leapfrog"), "Verlet", "symplectic", 2, verlet_step),
    Method(("ab2",), "AB2", "multistep", 2, multistep.ab2_step, 2),
    Method(("ab3",), "AB3", "multistep", 3, multistep.ab3_step, 3),
    Method(("ab4",), "AB4", "multistep", 4, multistep.ab4_step, 4),
    Method(("ab2_trapezoid",), "AB2-trapezoid", "multistep", 2, multistep.ab2_trapezoid_step, 2),
    Method(("am2",), "AM2", "multistep", 3, multistep.am2_step, 2),
    Method(("bdf2",), "BDF2", "multistep", 2, multistep.bdf2_step, 2),
    Method(("bdf3",), "BDF3", "multistep", 3, multistep.bdf3_step, 3),
]
METHODS = {name: method.step for method in TABLE for name in method.names}
NAMES_THAT_BOOKS_DIFFER_ON = ("modified_euler", "rk2", "runge_kutta_2")


def as_method(method: str | Step | MultiStep, may_call: bool = False) -> Method:
    """The table's row for a name or for one of our steps, or else a row for the user's own step."""
    step = method if callable(method) else _named(method)
    return next((row for row in TABLE if row.step is step), None) or _own(step, may_call)


def as_step(method: str | Step) -> Step:
    """The step function that `method` names, or `method` itself if it is one."""
    return method if callable(method) else _named(method)


def _named(method: str) -> Step:
    name = re.sub("[ -]", "_", str(method).lower())
    if name in NAMES_THAT_BOOKS_DIFFER_ON:
        raise ValueError(
            f'Books differ on what {method!r} means. Use "heun" if yours averages the slopes at '
            'both ends of the step, "midpoint" if it follows the slope half way along, or '
            '"ralston" if it takes the second slope at two thirds of the step.'
        )
    if name not in METHODS:
        raise ValueError(
            f"method {method!r} is unknown. Use one of {', '.join(METHODS)}, "
            "or a function step(f, t, y, h)."
        )
    return METHODS[name]


def _own(step: Callable[..., State], may_call: bool) -> Method:
    """Calling the step shows whether it takes a list of states. But a step may print or count its
    calls, so one that names a single state, as y, u0 or state does, is called only if allowed."""
    try:
        state = list(inspect.signature(step).parameters)[2]
    except (ValueError, IndexError):
        state = "y"
    is_single = re.fullmatch(r"[a-zA-Z](_?[\dnik]|_\w+)?|state", state) and not may_call
    states = 1 if is_single else states_needed(step)[0]
    title = getattr(step, "__name__", "your step").removesuffix("_step")
    return Method((), title, "multistep" if states > 1 else "own", 0, step, states)
