"""Lesson 14: a fast decay under explicit and implicit steps."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sirlab.plot.style import GUIDE, STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

ILL, HOURS = 100, 6
MINUTES = [5, 10, 15, 20, 24, 30, 36, 40, 45, 60, 90, 120]  # each divides the six hours
GROWTH_FACTORS: dict[str, Callable[[Any], Any]] = {
    "Euler": lambda z: 1 + z,
    "RK4": lambda z: 1 + z + z**2 / 2 + z**3 / 6 + z**4 / 24,
    "backward Euler": lambda z: 1 / (1 - z),
    "trapezoid rule": lambda z: (2 + z) / (2 - z),
}


def stiffness() -> Explorer:
    """The virus in the air of a room that holds a fixed number of ill pupils."""
    hours, sizes = np.linspace(0, HOURS, 361), np.geomspace(0.05, 200, 200)
    left, right = canvas(2, height=3.2)
    left.set(xlim=(0, HOURS), ylim=(-60, 260))
    left.set(xlabel="time (hours)", ylabel="virus, V (pupils' worth)")
    right.set(xscale="log", xlim=(sizes[0], sizes[-1]), ylim=(-1.6, 1.6))
    right.set(xlabel="size of z (step × changes of air)", ylabel="growth factor G")
    right.plot(sizes, np.exp(-sizes), **TRUTH)
    limits = [right.axhline(edge, label="limits of stability", **GUIDE) for edge in (-1, 1)]
    colour = STYLE["backward_euler"]["color"]
    true = curve(left, "true", **TRUTH)
    computed = curve(left, "computed", color=colour, marker=".")
    factor = curve(right, "growth factor", color=colour)
    dot = curve(right, "your step", color="black", marker="o", linestyle="")
    handles = [true, computed, dot, limits[0]]
    left.figure.legend(handles=handles, loc="outside lower center", ncols=4, fontsize=9)

    def update(method: str, minutes: float, changes: float) -> str:
        h = minutes / 60
        z, n = -h * changes, np.arange(round(HOURS / h) + 1)
        G = GROWTH_FACTORS[method](z)
        true.set_data(hours, ILL * (1 - np.exp(-changes * hours)))
        # Far outside the picture, a line is too long to draw.
        computed.set_data(h * n, np.clip(ILL * (1 - G**n), -1e5, 1e5))
        factor.set_data(sizes, np.clip(GROWTH_FACTORS[method](-sizes), -10, 10))
        dot.set_data([-z], [G])
        return f"z = {z:.3g}, so each step multiplies the gap by G = {G:,.3f}. {_outcome(G)}"

    return Explorer(
        "On the left, the computed and true virus in the air over six hours. On the right, the "
        "method's growth factor beside the true one, with a dot at the chosen step.",
        [true, computed, factor, dot],
        update,
        method=slider("method", {name: name for name in GROWTH_FACTORS}, "Euler"),
        minutes=slider("step h (minutes)", MINUTES, 20),
        changes=slider("changes of air an hour", [1, 2, 4, 12, 30, 60], 4),
    )


def _outcome(G: float) -> str:
    if abs(G) > 1:
        return "The gap grows: the step is unstable."
    if abs(G) == 1:
        return "The gap never shrinks: the step is on the edge of stability."
    if G == 0:
        return "The gap is gone after one step."
    return "The gap shrinks, and changes sign at every step." if G < 0 else "The gap shrinks."
