"""Lesson 04: the four slopes of one RK4 step, and its rivals at equal work."""

from functools import cache

import numpy as np

from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab.ode.methods import State, Step, euler_step, heun_step, rk4_step
from sirlab.plot.steps import SLOPE_COLOURS, SLOPE_DASHES
from sirlab.plot.style import GUIDE, METHOD_TITLES, STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

PEOPLE = 1_449_401  # the scenario is in shares of the city
LAST_START, LONGEST_STEP = 24, 10
REACH = np.array([-1.3, 0, 1.3])  # months to either side of its point that a slope is drawn
LENGTHS = range(1, LONGEST_STEP + 1)
# Each method's step, and how many of them take four evaluations.
METHODS: dict[str, tuple[Step, int]] = {
    "euler": (euler_step, 4),
    "heun": (heun_step, 2),
    "rk4": (rk4_step, 1),
}
ERRORS_SHOWN = 1e-2, 1e6  # people


def rk4() -> Explorer:
    """One RK4 step along the Makassar epidemic: change its length, and where it starts."""
    makassar = scenario("makassar")
    model, end = makassar.model, LAST_START + LONGEST_STEP
    monthly = reference_solution(model, makassar.y0, np.arange(end + 1)).y
    smooth = reference_solution(model, makassar.y0, np.linspace(0, end + 2, 200))

    left, right = canvas(2, height=4.6)
    if grid := left.get_gridspec():
        grid.set_width_ratios([5, 2])
    left.set(xlim=(-2, end + 2), ylim=(-0.05, 0.7))
    left.set(xlabel="time (months)", ylabel="infectious (share of Makassar)")
    (truth,) = left.plot(smooth.t, smooth.y[1], label="true solution", **TRUTH)
    slopes = [
        curve(left, f"slope $k_{i}$", color=colour, linestyle=dashes, marker="o", markevery=[1])
        for i, (colour, dashes) in enumerate(zip(SLOPE_COLOURS, SLOPE_DASHES), 1)
    ]
    paths = [curve(left, METHOD_TITLES[m], zorder=1.8, linewidth=1, **STYLE[m]) for m in METHODS]
    right.set(xlim=(0.5, LONGEST_STEP + 0.5), yscale="log", ylim=ERRORS_SHOWN)
    right.set_xticks(LENGTHS[1::2])
    right.set(xlabel="step h (months)", ylabel="error in I at its end (people)")
    errors = [curve(right, METHOD_TITLES[m], **STYLE[m]) for m in METHODS]
    chosen = curve(right, "chosen step", **GUIDE)
    left.figure.legend(handles=[truth, *slopes, *paths], loc="outside upper center", ncols=4)

    @cache
    def path(method: str, start: int, h: int) -> list[float]:
        """I at the start and after each of the method's steps."""
        step, steps = METHODS[method]
        states = [monthly[:, start]]
        for n in range(steps):
            states.append(step(model, start + n * h / steps, states[-1], h / steps))
        return [state[1] for state in states]

    def miss(method: str, start: int, h: int) -> float:
        return float(PEOPLE * abs(path(method, start, h)[-1] - monthly[1, start + h]))

    def update(h: int, start: int) -> str:
        h, start, lines = int(h), int(start), iter(slopes)

        def drawing_f(t: float, point: State) -> State:
            k = model(t, point)
            next(lines).set_data(t + REACH, point[1] + k[1] * REACH)
            return k

        rk4_step(drawing_f, start, monthly[:, start], h)
        for method, on_left, on_right in zip(METHODS, paths, errors):
            I = path(method, start, h)
            on_left.set_data(np.linspace(start, start + h, len(I)), I)
            on_right.set_data(LENGTHS, [miss(method, start, length) for length in LENGTHS])
        chosen.set_data([h, h], ERRORS_SHOWN)
        by_euler, by_heun, by_rk4 = (_two_digits(miss(method, start, h)) for method in METHODS)
        return (
            f"The error in I at month {start + h:g}, in people, is {by_rk4} after one "
            f"RK4 step. For the same work it is {by_heun} after two improved Euler "
            f"steps and {by_euler} after four Euler steps."
        )

    return Explorer(
        "On the left, one RK4 step and its four slopes on the Makassar epidemic, beside Euler and "
        "improved Euler at equal work. On the right, each one's error against the step's length.",
        [*slopes, *paths, *errors, chosen],
        update,
        h=slider("step h (months)", LENGTHS, 8),
        start=slider("month in which it starts", range(LAST_START + 1), 13),
    )


def _two_digits(x: float) -> str:
    return f"{float(f'{x:.2g}'):,g}"
