"""The methods. Each is one step from (t, y) to t + h, written as the blackboard has it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sirlab.ode.implicit import solve_for_result

# A state is usually a NumPy array, but a step needs only + and *, so numbers,
# Fractions and sympy expressions work as well.
State = np.ndarray
Model = Callable[..., Any]  # f(t, y, *args), as a user writes it: it may return a list or a number
Slope = Callable[[float, State], State]  # f(t, y), as a step calls it
Step = Callable[[Slope, float, State, float], State]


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


def rk4_step(f: Slope, t: float, y: State, h: float) -> State:
    """Classical Runge-Kutta: four slopes, each found by following the one before."""
    k1 = f(t, y)
    k2 = f(t + h / 2, y + h / 2 * k1)
    k3 = f(t + h / 2, y + h / 2 * k2)
    k4 = f(t + h, y + h * k3)
    return y + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6


def backward_euler_step(f: Slope, t: float, y: State, h: float) -> State:
    """Backward Euler: find the state z whose own slope leads from y to z.

    >>> print(f"{backward_euler_step(lambda t, y: -y, 0, 1.0, h=3):.6f}")
    0.250000
    """
    return solve_for_result(lambda z: h * np.asarray(f(t + h, z)), y)


METHODS: dict[str, Step] = {
    "euler": euler_step,
    "heun": heun_step,
    "improved_euler": heun_step,
    "midpoint": midpoint_step,
    "rk4": rk4_step,
    "backward_euler": backward_euler_step,
}


def as_step(method: str | Step) -> Step:
    """The step function that `method` names, or `method` itself if it is one."""
    if callable(method):
        return method
    name = str(method).lower().replace(" ", "_")
    if name not in METHODS:
        raise ValueError(
            f"method {method!r} is unknown. Use one of {', '.join(METHODS)}, "
            "or a function step(f, t, y, h)."
        )
    return METHODS[name]
