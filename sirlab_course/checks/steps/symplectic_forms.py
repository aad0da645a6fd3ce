"""The usual forms of the symplectic methods, and the usual slips in them.

y holds the positions x and then the speeds v. A kick changes v, and a drift changes x.
"""

from typing import NamedTuple

import numpy as np

from sirlab.ode.methods import Slope, State, Step
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.faulty_steps import at_start_time


def _moves(*shares: float, stale: int | None = None) -> Step:
    """A kick, a drift, a kick and so on, for these shares of h. Move `stale` looks at the old y."""

    def step(f: Slope, t: float, y: State, h: float) -> State:
        x, v = np.split(y, 2)
        for i, share in enumerate(shares):
            seen = y if i == stale else np.concatenate([x, v])
            if i % 2 == 0:
                v = v + share * h * f(t, seen)[len(x) :]
            else:
                x, t = x + share * h * seen[len(x) :], t + share * h
        return np.concatenate([x, v])

    return step


def _velocity_verlet(square: float = 0.5, old: float = 0.5, new: float = 0.5) -> Step:
    """With these weights for h² a, and for the old and the new acceleration."""

    def step(f: Slope, t: float, y: State, h: float) -> State:
        x, v = np.split(y, 2)
        a = f(t, y)[len(x) :]
        x = x + h * v + square * h**2 * a
        v = v + h * (old * a + new * f(t + h, np.concatenate([x, v]))[len(x) :])
        return np.concatenate([x, v])

    return step


class Form(NamedTuple):
    method: str  # its title in the library's table
    words: str
    times: str  # at which it takes accelerations
    step: Step


FORMS = [
    Form("symplectic Euler", "with the speeds moved first", "t", _moves(1, 1)),
    # Books give this form with either time, and both have order 1.
    *(
        Form("symplectic Euler", "with the positions moved first", "t + h (or t)", step)
        for step in (_moves(0, 1, 1), at_start_time(_moves(0, 1, 1)))
    ),
    Form(
        "Verlet",
        "in its kick-drift-kick form, also written with h²/2 as velocity Verlet",
        "t and then t + h",
        _moves(0.5, 1, 0.5),
    ),
    Form("Verlet", "in its drift-kick-drift form", "t + h/2", _moves(0, 0.5, 1, 0.5)),
]

# No two slips here give the same result. Where two ways of going wrong do, the words cover both.
SLIPS: dict[Cause, list[Step]] = {
    Cause(
        "The positions move at the old speeds, and the speeds with the acceleration at the old "
        "positions. That is Euler's method. Each move must use what the one before it has found.",
        "old-state-used",
    ): [_moves(1, 1, stale=1)],
    Cause(
        "The positions move at the old speeds. Use the speeds that your kick has just changed "
        "(in velocity Verlet, that is the term h² a/2).",
        "old-speed-used",
    ): [_moves(0.5, 1, 0.5, stale=1), _moves(0, 0.5, 1, 0.5, stale=3)],
    Cause(
        "The speeds change only by the acceleration at the old positions. "
        "Call f again once the positions have moved.",
        "stale-acceleration",
    ): [_moves(0.5, 1, 0.5, stale=2)],
    Cause(
        "The speeds are kicked for a whole step h where half a step, h/2, belongs.",
        "whole-kick-for-half",
    ): [_moves(1, 1, 1), _moves(1, 1, 0.5), _moves(0.5, 1, 1), _velocity_verlet(old=1, new=1)],
    Cause(
        "The positions drift for a whole step h where half a step, h/2, belongs.",
        "whole-drift-for-half",
    ): [_moves(0, 1, 1, 1), _moves(0, 1, 1, 0.5), _moves(0, 0.5, 1, 1)],
    Cause(
        "The positions move for only half a step. In all they must move for h.", "half-drift-only"
    ): [_moves(0.5, 0.5, 0.5), _moves(0, 0.5, 1)],
    Cause(
        "The speeds that you return have changed for only half a step. In all they must change "
        "for h.",
        "half-kick-only",
    ): [_moves(0.5, 1), _velocity_verlet(old=0), _moves(0, 0.5, 0.5, 0.5)],
    Cause("The positions get h² a, where h² a/2 belongs.", "wrong-weights"): [
        _velocity_verlet(square=1)
    ],
    Cause(
        "The speeds change by the new acceleration alone. Use its average with the old one.",
        "wrong-weights",
    ): [_velocity_verlet(old=0, new=1)],
}
