"""Lesson 05: accuracy, positivity and stability as the step grows."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from sirlab.epidemic.model import SIR
from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab.ode.methods import as_step
from sirlab.ode.solution import Solution
from sirlab.ode.solver import solve
from sirlab.plot.style import GUIDE, METHOD_TITLES, STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

ONE: Any = 1.0  # A step from this state gives the factor by which y grows.
FLU = scenario("school_flu")
TARGET = 0.5  # pupils
TAIL_STEPS = 10
STEPS = [0.5, 1, 2, 4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 45, 50]
TAIL_GAMMAS = [FLU.model.gamma, 0.5, 2]  # a quick decay makes stability the tightest limit
METHODS = {METHOD_TITLES[name]: name for name in ("euler", "heun", "rk4")}


def step_size() -> Explorer:
    """The school flu and its tail, solved with a step and a method of your choice."""
    model, end = FLU.model, FLU.t_span[1]
    days = np.linspace(0, end, 201)
    true = reference_solution(model, FLU.y0, days).y
    y_end = true[:, -1]

    left, right, errors = canvas(3, height=3.2)
    left.set(xlim=(0, end), ylim=(-80, 280), xlabel="time (days)", ylabel="infectious, I (pupils)")
    right.set(xlim=(0, TAIL_STEPS), ylim=(-0.6, 0.6), xlabel=f"steps after day {end}")
    left.set_title("the whole epidemic", size=10)
    right.set_title("the tail", size=10)
    left.plot(days, true[1], label="true", **TRUTH)
    true_tail = curve(right, "true", **TRUTH)
    whole, tail = (curve(ax, "computed", marker=".", **STYLE["I"]) for ax in (left, right))
    for ax in (left, right):
        ax.axhline(0, **GUIDE)
    _set_up_errors(errors)
    whole_errors = curve(errors, "whole epidemic", color="black")
    tail_errors = curve(errors, "tail", color="#332288", linestyle="--")
    chosen = curve(errors, marker="o", linestyle="", color=STYLE["I"]["color"])
    limit = curve(errors, "stable limit", color="#882255", linewidth=1)
    handles = [true_tail, tail, whole_errors, tail_errors, limit]
    left.figure.legend(handles=handles, loc="outside lower center", ncols=5, fontsize=9)

    @cache
    def tail_run(h: float, method: str, gamma: float) -> tuple[Solution, float]:
        tail_model = SIR(model.beta, gamma, model.N)
        run = solve(tail_model, (0, TAIL_STEPS * h), y_end, method, n=TAIL_STEPS)
        return run, _error(tail_model, run)

    def update(h: float, method: str, gamma: float) -> str:
        tail_model = SIR(model.beta, gamma, model.N)
        k = -tail_model(end, y_end)[1] / y_end[1]  # in the tail, I' is nearly -k I
        run, error = _whole(h, method)
        rest, tail_error = tail_run(h, method, gamma)
        whole_errors.set_data(STEPS, [_whole(step, method)[1] for step in STEPS])
        tail_errors.set_data(STEPS, [tail_run(step, method, gamma)[1] for step in STEPS])
        chosen.set_data([h, h], [error, tail_error])
        limit.set_data([_longest_stable(method, k)] * 2, errors.get_ylim())
        steps = np.arange(TAIL_STEPS + 1)
        whole.set_data(run.t, np.clip(run.y[1], -1e6, 1e6))
        whole.set_marker("." if h >= 4 else "")
        tail.set_data(steps, np.clip(rest.y[1], -1e3, 1e3))
        true_tail.set_data(steps, reference_solution(tail_model, y_end, rest.t).y[1])
        factor = as_step(method)(lambda t, y: -k * y, 0, ONE, h)
        return (
            f"Whole epidemic: {run.nfev:,} evaluations, {_accuracy(error)}, and "
            f"{'a count goes' if (run.y < 0).any() else 'no count is'} negative. "
            f"Tail: {_accuracy(tail_error)}, and the growth factor is "
            + f"{factor:,.2f}".replace("-", "−")
            + f", which is {'stable' if abs(factor) <= 1 else 'unstable'}."
        )

    return Explorer(
        "Computed and true numbers of infectious pupils, for the sliders' step and method: "
        "over the whole epidemic, and over ten steps of its tail. A third panel has the error "
        "of each against the step, on log axes.",
        [whole, true_tail, tail, whole_errors, tail_errors, chosen, limit],
        update,
        h=slider("step h (days)", STEPS, 10),
        method=slider("method", METHODS, "euler"),
        gamma=slider("γ in the tail (per day)", TAIL_GAMMAS, model.gamma),
    )


def _set_up_errors(ax: Axes) -> None:
    ax.set(xscale="log", yscale="log", xlim=(0.4, 65), ylim=(1e-5, 2 * FLU.model.N))
    ax.set(xlabel="step h (days)", ylabel="error (pupils)")
    ax.set_title("the errors", size=10)
    ax.xaxis.set_major_formatter("{x:g}")
    ax.axhline(TARGET, **GUIDE)
    ax.text(0.45, 1.3 * TARGET, "target", size=8)


@cache
def _longest_stable(method: str, k: float) -> float:
    steps = np.linspace(0, STEPS[-1], 1001)
    factors = np.array([as_step(method)(lambda t, y: -k * y, 0, ONE, h) for h in steps])
    return steps[abs(factors) <= 1].max()


@cache
def _whole(h: float, method: str) -> tuple[Solution, float]:
    run = solve(FLU.model, FLU.t_span, FLU.y0, method, h=h)
    return run, _error(FLU.model, run)


def _error(model: SIR, run: Solution) -> float:
    """The run's error, or the size of the school if it is larger or the run has overflowed."""
    true = reference_solution(model, run.y[:, 0], run.t).y
    return np.fmin(np.abs(run.y - true).max(), FLU.model.N)


def _accuracy(error: float) -> str:
    if error >= FLU.model.N:
        return "the error is larger than the school"
    size = np.format_float_positional(error, precision=3, fractional=False, trim="-")
    return f"the error is {size} pupils ({'within' if error <= TARGET else 'over'} the target)"
