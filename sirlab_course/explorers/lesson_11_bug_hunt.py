"""Lesson 11: run an unlabelled program on an experiment, and see whether its bug shows."""

import numpy as np

from sirlab.plot.style import STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider
from sirlab_course.lesson_models.buggy_programs import DAYS, EXPERIMENTS, SUSPECTS, N

STEPS = [0.2, 0.25, 0.5, 1, 2]


def bug_hunt() -> Explorer:
    """Nine unlabelled programs, eight with a bug. Choose an experiment and a step to expose it."""
    times = np.linspace(0, DAYS, 10 * DAYS + 1)
    truths = {name: experiment.truth(times) for name, experiment in EXPERIMENTS.items()}

    left, right = canvas(2, height=3.2)
    left.set(xlim=(0, 14.5), ylim=(-20, 520), xlabel="time (days)", ylabel="infectious, I (boys)")
    right.set(xlim=(0, 14.5), xlabel="time (days)", ylabel="largest gap in S, I, R (boys)")
    right.set(yscale="log", ylim=(1e-9, 3e3))
    for ax in (left, right):
        ax.set_xticks(range(0, DAYS + 1, 2))
    true = curve(left, "true I", **TRUTH)
    computed = curve(left, "computed I", marker=".", **STYLE["I"])
    coarse = curve(right, "gap with h", color="black", marker=".")
    fine = curve(right, "gap with h/2", color="black", marker="x", markersize=4, linestyle=":")
    left.figure.legend(handles=[true, computed, coarse, fine], loc="outside lower center", ncols=4)

    def update(suspect: str, experiment: str, h: float) -> str:
        stride = max(1, round(h))
        days = np.arange(stride, DAYS + 1, stride)
        runs = [SUSPECTS[suspect].run(EXPERIMENTS[experiment], days, step) for step in (h, h / 2)]
        gaps = [np.abs(y - truths[experiment][:, 10 * days]).max(axis=0) for y in runs]
        true.set_data(times, truths[experiment][1])
        computed.set_data(days, np.clip(runs[0][1], -1e4, 1e4))
        for line, gap in zip((coarse, fine), gaps):
            line.set_data(days, np.clip(gap, 1e-12, 1e6))
        return f"Suspect {suspect}: {_evidence(runs[0], gaps[0].max(), gaps[1].max())}"

    return Explorer(
        "On the left, one unlabelled program's number of ill boys beside the true number. "
        "On the right, its gap from the truth on each day, with the step and with half of it.",
        [true, computed, coarse, fine],
        update,
        suspect=slider("suspect", {name: name for name in SUSPECTS}, "A"),
        experiment=slider("experiment", {name: name for name in EXPERIMENTS}, "forecast"),
        h=slider("step h (days)", STEPS, 0.2),
    )


def _evidence(y: np.ndarray, error: float, halved: float) -> str:
    if not (error < 2 * N and halved < 2 * N):  # which NaN is not
        return "the run diverges, and its numbers leave the picture."
    drift = np.abs(y.sum(axis=0) - N).max()
    total = f"stays at {N}" if drift < 1e-6 else f"misses {N} by up to {_short(drift)}"
    order = round(float(np.log2(error / halved)), 1) + 0  # adding 0 turns -0.0 into 0.0
    return (
        f"the error in boys is {_short(error)} with h and {_short(halved)} with h/2, so the "
        f"observed order is {order:.1f}. With h, the total {total}."
    )


def _short(x: float) -> str:
    return np.format_float_positional(x, precision=2, fractional=False, trim="-")
