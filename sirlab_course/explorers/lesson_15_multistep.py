"""Lesson 15: a family of consistent two-step methods, of which only some converge."""

import numpy as np

from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab.ode.methods import rk4_step
from sirlab.plot.style import STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

DAYS, SHORTEST_STEP = 200, 0.25
LOST = 1000  # an error as large as the school


def multistep() -> Explorer:
    """The school flu by a two-step method: change the weight of the older state, and the step."""
    flu = scenario("school_flu")
    f = flu.model
    truth = reference_solution(f, flu.y0, np.linspace(0, DAYS, round(DAYS / SHORTEST_STEP) + 1))

    (ax,) = canvas()
    ax.set(xlim=(0, DAYS), ylim=(-50, 250), xlabel="time (days)", ylabel="infectious, I (pupils)")
    ax.plot(truth.t, truth.y[1], label="true solution", **TRUTH)
    line = curve(ax, "two-step method", linewidth=1.2, **STYLE["I"])
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))

    def update(a: float, h: float) -> str:
        true_states = truth.y.T[:: round(h / SHORTEST_STEP)]
        ys, old, error = [flu.y0, rk4_step(f, 0, flu.y0, h)], f(0, flu.y0), 0.0
        while len(ys) < len(true_states) and error < LOST:
            new = f(h * (len(ys) - 1), ys[-1])
            ys.append((1 - a) * ys[-1] + a * ys[-2] + h * ((a + 3) * new + (a - 1) * old) / 2)
            old, error = new, max(error, np.abs(ys[-1] - true_states[len(ys) - 1]).max())
        line.set_data(h * np.arange(len(ys)), np.array(ys)[:, 1])
        verdict = "zero-stable" if abs(a) <= 1 else "not zero-stable"
        roots = f"The roots are 1 and {0 - a:g}, so the method is {verdict}."
        if error < LOST:
            return f"{roots} The error of the run is {error:.3g} pupils."
        return f"{roots} The error passes {LOST:,} pupils on day {h * (len(ys) - 1):g}."

    return Explorer(
        "The number ill in the school, by a two-step method, drawn over the true solution.",
        [line],
        update,
        a=slider("weight a of the older state", [-0.9, -0.5, 0, 0.5, 0.9, 1, 1.1, 1.5, 2, 5], 0),
        h=slider("step h (days)", [SHORTEST_STEP, 0.5, 1, 2, 4], 2),
    )
