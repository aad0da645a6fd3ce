"""Lesson 10: the steps that a solver chooses, and a closure that it may never see."""

import math

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab.ode.adaptive import solve_adaptive
from sirlab.plot.style import GUIDE, STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

FLU = scenario("school_flu")
OPEN, SHUT = FLU.model, SIR(0, FLU.model.gamma, FLU.model.N)
END = FLU.t_span[1]
CLOSURE = 3  # days
TARGET = 0.5  # pupils
TOLERANCES = {f"1e-{k}": float(f"1e-{k}") for k in (2, 3, 4, 5)}
LONGEST_STEPS = {"no limit": math.inf, "10": 10, "7": 7, "5": 5, "2.5": 2.5, "2": 2}


def adaptive() -> Explorer:
    """The school flu with a three-day closure, solved by `solve_adaptive`."""
    days = np.linspace(0, END, 201)
    beta, gamma, N = OPEN.beta, OPEN.gamma, OPEN.N
    left, right = canvas(2, height=3.2)
    left.set(xlim=(0, END), ylim=(0, 175), xlabel="time (days)", ylabel="infectious, I (pupils)")
    right.set(xlim=(35, 75), ylim=(3e-3, 100), yscale="log")
    right.set(xlabel="time (days)", ylabel="step h (days)")
    true = curve(left, "true", **TRUTH)
    computed = curve(left, "computed", marker=".", linestyle="", color=STYLE["I"]["color"])
    accepted = curve(right, "accepted step", marker=".", linestyle="", color=STYLE["rk4"]["color"])
    rejected = curve(right, "rejected step", marker="x", linestyle="", color="black", markersize=4)
    marks = [ax.axvline(0, label="closure", **GUIDE) for ax in (left, right)]
    lines = [true, computed, accepted, rejected, *marks]
    left.figure.legend(handles=lines[:5], loc="outside lower center", ncols=5, fontsize=9)

    def update(rtol: float, start: float, max_step: float) -> str:
        inside = []

        def school(t: float, y: np.ndarray) -> np.ndarray:
            inside.append(start <= t < start + CLOSURE)
            S, I, _ = y.tolist()  # plain floats are quicker than a call of the model
            infections, removals = 0 if inside[-1] else beta * S * I / N, gamma * I
            return np.array([-infections, infections - removals, removals])

        run = solve_adaptive(school, FLU.t_span, FLU.y0, rtol=rtol, max_step=max_step)
        daily, at_steps = np.hsplit(_truth(start, np.append(days, run.t)), [len(days)])
        true.set_data(days, daily[1])
        computed.set_data(run.t, run.y[1])
        tried, kept = run.attempts, run.attempts.accepted
        accepted.set_data(tried.t[kept], tried.h[kept])
        rejected.set_data(tried.t[~kept], tried.h[~kept])
        for mark in marks:
            mark.set_data([start, start, start + CLOSURE, start + CLOSURE], [-1, 2, 2, -1])
        error = np.abs(run.y - at_steps).max()
        size = np.format_float_positional(error, precision=2, fractional=False, trim="-")
        return (
            f"{run.accepted} steps accepted and {run.rejected} rejected. Of {run.nfev:,} "
            f"evaluations, {sum(inside) or 'none'} fell inside the closure. The error is {size} "
            f"pupils, {'within' if error <= TARGET else 'over'} the target."
        )

    return Explorer(
        "On the left, computed and true numbers of infectious pupils when the school closes for "
        "three days. On the right, the steps that the solver accepted or rejected near that time.",
        lines,
        update,
        rtol=slider("rtol", TOLERANCES, 1e-4),
        start=slider("closure begins on day", range(45, 61), 53),
        max_step=slider("max_step (days)", LONGEST_STEPS, math.inf),
    )


def _truth(start: float, t: np.ndarray) -> np.ndarray:
    """The rates are constant before, during and after the closure, so take each in turn."""
    y, states = FLU.y0, np.empty((3, len(t)))
    for model, a, b in [
        (OPEN, 0, start),
        (SHUT, start, start + CLOSURE),
        (OPEN, start + CLOSURE, END),
    ]:
        within = (a <= t) & (t <= b)
        piece = reference_solution(model, y, np.append(t[within], b) - a).y
        states[:, within], y = piece[:, :-1], piece[:, -1]
    return states
