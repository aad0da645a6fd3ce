"""The multistep methods. `ys` lists the latest states, oldest first, and ys[-1] is the state at t.

They ask f for the old slopes as if these were new. `solve` gives them an f that remembers.
"""

from collections import deque

import numpy as np

from sirlab.ode.arguments import Slope, State
from sirlab.ode.implicit import solve_for_result


def _slopes(f: Slope, t: float, ys: list[State], h: float, count: int) -> list[State]:
    """The slopes at t, t - h, t - 2h and so on."""
    return [f(t - back * h, ys[-1 - back]) for back in range(count)]


def ab2_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    """Adams-Bashforth: follow the polynomial through the latest slopes."""
    f0, f1 = _slopes(f, t, ys, h, 2)
    return ys[-1] + h * (3 * f0 - f1) / 2


def ab3_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    f0, f1, f2 = _slopes(f, t, ys, h, 3)
    return ys[-1] + h * (23 * f0 - 16 * f1 + 5 * f2) / 12


def ab4_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    f0, f1, f2, f3 = _slopes(f, t, ys, h, 4)
    return ys[-1] + h * (55 * f0 - 59 * f1 + 37 * f2 - 9 * f3) / 24


def ab2_trapezoid_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    """Predict with AB2, and correct once with the trapezoid rule."""
    guess = ab2_step(f, t, ys, h)
    return ys[-1] + h * (f(t, ys[-1]) + f(t + h, guess)) / 2


def am2_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    """Adams-Moulton: the polynomial also goes through the slope at the result z."""
    f0, f1 = _slopes(f, t, ys, h, 2)
    return solve_for_result(lambda z: h * (5 * f(t + h, z) + 8 * f0 - f1) / 12, ys[-1], t)


def bdf2_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    """BDF: the polynomial through the latest states and z has the slope f(t + h, z) at z."""
    known = (4 * ys[-1] - ys[-2]) / 3
    return solve_for_result(lambda z: known - ys[-1] + 2 * h * f(t + h, z) / 3, ys[-1], t)


def bdf3_step(f: Slope, t: float, ys: list[State], h: float) -> State:
    known = (18 * ys[-1] - 9 * ys[-2] + 2 * ys[-3]) / 11
    return solve_for_result(lambda z: known - ys[-1] + 6 * h * f(t + h, z) / 11, ys[-1], t)


class History:
    """The latest states. Called like f, it works out the slope at each of them only once."""

    def __init__(self, f: Slope, length: int, slack: float) -> None:
        self.f, self.slack = f, slack  # two times closer than the slack differ only by rounding
        self.points: deque[tuple[float, State]] = deque(maxlen=length)
        self.slopes: deque[State | None] = deque(maxlen=length)

    def add(self, t: float, y: State) -> None:
        self.points.append((t, y))
        self.slopes.append(None)

    @property
    def ys(self) -> list[State]:
        return [y.copy() for _, y in self.points]

    def __call__(self, t: float, y: State) -> State:
        for i, (time, state) in enumerate(self.points):
            if abs(t - time) <= self.slack and np.array_equal(y, state):
                if self.slopes[i] is None:
                    self.slopes[i] = self.f(time, state.copy())
                return np.array(self.slopes[i])
        return self.f(t, y)
