"""Methods that have a name, so that a check can say which one a student has written."""

from fractions import Fraction

import numpy as np

from sirlab.ode.implicit import solve_for_result
from sirlab.ode.methods import METHODS, Slope, State, Step, backward_euler_step
from sirlab.ode.tableau import Tableau


def _tableau(*rows: str) -> Tableau:
    """From the rows of A below the diagonal, and last b."""
    table = np.full((len(rows) + 1, len(rows)), Fraction(0))
    for i, row in enumerate(rows, 1):
        table[i, :i] = [Fraction(x) for x in row.split()]
    return Tableau(table[:-1], table[-1], table[:-1].sum(axis=1))


NAMED = {
    "Euler's method": _tableau("1"),
    "improved Euler (Heun's method)": _tableau("1", "1/2 1/2"),
    "the midpoint rule": _tableau("1/2", "0 1"),
    "RK4": _tableau("1/2", "0 1/2", "0 0 1", "1/6 1/3 1/3 1/6"),
    "Ralston's method": _tableau("2/3", "1/4 3/4"),
    "Kutta's third-order method": _tableau("1/2", "-1 2", "1/6 2/3 1/6"),
    "Heun's third-order method": _tableau("1/3", "0 2/3", "1/4 0 3/4"),
    "Shu and Osher's third-order method": _tableau("1", "1/4 1/4", "1/6 1/6 2/3"),
    "Bogacki and Shampine's method": _tableau("1/2", "0 3/4", "2/9 1/3 4/9"),
    "Kutta's 3/8 rule": _tableau("1/3", "-1/3 1", "1 -1 1", "1/8 3/8 3/8 1/8"),
}


def trapezoid_step(f: Slope, t: float, y: State, h: float) -> State:
    """The trapezoid rule: find the z that the average of the slopes at y and z leads to."""
    k1 = np.array(f(t, y))
    return solve_for_result(lambda z: h * (k1 + f(t + h, z)) / 2, y)


def implicit_midpoint_step(f: Slope, t: float, y: State, h: float) -> State:
    """The implicit midpoint rule: find the z that the slope halfway from y to z leads to."""
    return solve_for_result(lambda z: h * np.asarray(f(t + h / 2, (y + z) / 2)), y)


IMPLICIT: dict[str, Step] = {
    "backward Euler": backward_euler_step,
    "the trapezoid rule": trapezoid_step,
    "the implicit midpoint rule": implicit_midpoint_step,
}

STEPS: dict[str, Step] = {
    **METHODS,
    "3/8": NAMED["Kutta's 3/8 rule"].step,
    "trapezoid": trapezoid_step,
    "implicit_midpoint": implicit_midpoint_step,
}


def step_of(method: str | Step) -> Step:
    """Like `as_step`, but it also knows the methods that students write and `solve` lacks."""
    if callable(method):
        return method
    name = str(method).lower().replace(" ", "_")
    if name not in STEPS:
        raise ValueError(
            f"method {method!r} is unknown. Use one of {', '.join(STEPS)}, "
            "or a function step(f, t, y, h)."
        )
    return STEPS[name]


def name_of(found: Tableau) -> str | None:
    return next((name for name, known in NAMED.items() if known == found), None)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
