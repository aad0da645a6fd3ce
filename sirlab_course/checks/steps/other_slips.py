"""Slips that no set of coefficients describes. Each function names one, or returns None."""

from types import FunctionType

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.endless_loops import is_students
from sirlab_course.checks.named_methods import capital
from sirlab_course.checks.steps import source_hints
from sirlab_course.checks.steps.recorded_calls import (
    AT_REST,
    EASY_ROOT,
    ROOT_TOLERANCE,
    ROUND_OFF,
    START,
    VISIBLE_ERROR,
    Case,
    Trial,
    separate,
    steady,
)
from sirlab_course.checks.verdict import listed, ordinal


def first_slip(mine: Trial, right: Trial, explicit: bool) -> str | None:
    """In this order, since an earlier slip would make a later test mislead."""
    return (
        _never_calls_f(mine)
        or _remembers(mine)
        or _returns_zero(mine)
        or _forces_total(mine, right)
        or rounds(mine)
        or _moves_at_rest(mine, explicit)
        or _clips(mine)
        or _several_steps(mine, right)
    )


def slip_of_any_method(mine: Trial) -> str | None:
    """Those that do not assume that y stays put when f is 0, as a position need not."""
    return _never_calls_f(mine) or _remembers(mine) or rounds(mine)


def leaves_loop(mine: Trial) -> str | None:
    if line := source_hints.loop_that_never_repeats(mine.function):
        return Cause(
            f"The loop on line {line} never gets to its second pass: a `return` (or `break`) "
            "inside the loop ends it at once. Put the `return` after the loop, indented less.",
            "return-inside-loop",
        )
    return None


def _other_slopes(mine: Trial) -> str:
    """The globals that could supply a slope: models, and arrays like y."""

    def could(value: object) -> bool:
        if isinstance(value, FunctionType):
            return is_students(value.__code__.co_filename)
        return isinstance(value, SIR) or getattr(value, "shape", None) == (mine.size,)

    names = [
        f"`{name}`" for name, x in source_hints.outside_names(mine.function).items() if could(x)
    ]
    return f" It uses {listed(names)} from outside, a global." if names else ""


def _never_calls_f(mine: Trial) -> str | None:
    if mine.run().times:
        return None
    return Cause(
        f"Your step never calls f.{_other_slopes(mine)} Take the slopes from the f it is given.",
        "f-not-called",
    )


def _remembers(mine: Trial) -> str | None:
    if mine.run().gives(mine.run().result, 1e-7):  # A search from a random guess varies a little.
        return None
    return Cause(
        "Your step gives two results for the same input, as when it remembers a state or a slope "
        "from the call before. It may use only the t and y that it is given.",
        "remembers-state",
    )


def _returns_zero(mine: Trial) -> str | None:
    if not all(mine.run(case).gives(0, VISIBLE_ERROR) for case in (START, steady(1))):
        return None
    return Cause(
        "Your step returns about 0, whatever y and f are. A search for a root ends with a "
        "mismatch (SciPy's `.fun`) and a correction of about 0. Return the root itself (`.x`).",
        "returns-zero",
    )


def _forces_total(mine: Trial, right: Trial) -> str | None:
    """Does the total stay the same, even when one slope alone is not 0?"""
    rest = mine.run(AT_REST)
    pushed = [mine.run(steady(slopes)) for slopes in np.eye(mine.size)]
    # A total that is forced is the same to within round-off.
    kept = np.allclose([run.result.sum() for run in pushed], rest.result.sum(), rtol=1e-12)
    if not kept or all(run.gives(rest.result, ROUND_OFF) for run in pushed):
        return None
    result, wanted = mine.run().result, right.run().result
    why = "Not every model keeps its total, and in one that does, forcing it hides mistakes."
    unused = [run.gives(rest.result, ROUND_OFF) for run in pushed]
    if sum(unused) == 1:
        return Cause(
            f"Your step fills in {mine.equations(unused)} from the total, and not from its slope. "
            f"{why} Step every equation alike.",
            "total-forced",
        )
    if np.allclose(result / result.sum(), wanted / wanted.sum(), rtol=0, atol=ROUND_OFF):
        return Cause(
            f"Your step rescales its result to keep the total. {why} The rest is right.",
            "total-forced",
        )
    return Cause(
        f"Your step rescales or adjusts its result to keep the total. {why} "
        "Take that out, and check again.",
        "total-forced",
    )


def rounds(mine: Trial) -> str | None:
    run = mine.run(START._replace(f=separate, y=37 * np.array(START.y)))
    result = run.result
    # A wild result may be whole by its size.
    near = (np.abs(result - run.start) < 2) & (result != 0)
    if (whole := near & (result == result.round())).any():
        return Cause(
            capital(
                f"{mine.only_in(whole)}your step returns whole numbers. "
                "An integer array, int() or round() drops the decimals: keep them."
            ),
            "integer-array",
        )
    if (rounded := near & (result == result.round(9))).any():
        return Cause(
            capital(
                f"{mine.only_in(rounded)}your step rounds its result. "
                "Keep every digit, and round only to print."
            ),
            "result-rounded",
        )
    if (result == result.astype(np.float32)).all() and near.all():
        return Cause(
            "Your step keeps only 7 digits, as float32 does. Use ordinary floats.", "result-rounded"
        )
    return None


def _moves_at_rest(mine: Trial, explicit: bool) -> str | None:
    """If every slope is 0, every point must be y itself."""
    run = mine.run(AT_REST)
    if not run.worked:
        return None
    # A search for a root may try points anywhere, so only its result says anything.
    calls = len(run.points) if explicit and len(run.points) == len(mine.run().points) else 0
    allowed = EASY_ROOT if explicit else 10 * ROOT_TOLERANCE
    for i in [*range(calls), -1]:
        place = "result" if i == -1 else f"{ordinal(i + 1)} call of f"
        moved = np.abs([*run.points, run.result][i] - run.start) > allowed
        if moved.any():
            return Cause(
                capital(f"{mine.only_in(moved)}your {place} {_how_it_moves(mine, i, moved)}"),
                "not-from-y",
            )
    return None


def _how_it_moves(mine: Trial, i: int, moved: np.ndarray) -> str:
    def point_in(case: Case) -> np.ndarray:
        run = mine.run(case)
        return [*run.points, run.result][min(i, len(run.points))][moved]

    whole_y = mine.run(AT_REST).start
    y, point = whole_y[moved], point_in(AT_REST)
    doubled = point_in(AT_REST._replace(y=2 * whole_y))
    if np.allclose(point, 0, atol=EASY_ROOT):
        pushed = steady(1)
        if np.allclose(point_in(pushed), point_in(pushed._replace(y=2 * whole_y)), atol=EASY_ROOT):
            return "leaves out y. It must be y plus the change."
        return "multiplies y by the change. It must be y plus the change."
    if np.allclose(point, np.trunc(y)):
        return "loses y's decimals, as in an integer array."
    if np.allclose(point, doubled):
        return "does not set out from the y that it is given, but from fixed numbers."
    if np.isclose(point[:, None], whole_y).any(axis=1).all():
        return "sets out from the old value of another equation. Check the order of the components."
    if np.allclose(doubled, 2 * point) and np.allclose(point / y, share := point[0] / y[0]):
        if not np.allclose(point, point_in(AT_REST._replace(h=1))):
            return "multiplies y itself by something with h in it. Only slopes are multiplied by h."
        if np.isclose(share, -1):
            return "has -y where y itself belongs. A sign is wrong."
        return f"has {share:.4g} y where y itself belongs. y must come in once, with no factor."
    if np.allclose(doubled - point, y) and np.allclose(point - y, point[0] - y[0]):
        return "adds a plain number to y. A slope is missing from it, or + stands where * belongs."
    return f"moves away from y even when f returns zeros.{_other_slopes(mine)}"


def _clips(mine: Trial) -> str | None:
    run, mirrored = mine.run(AT_REST), mine.run(AT_REST._replace(y=-np.array(AT_REST.y)))
    pairs = [*zip(run.points[:4], mirrored.points), (run.result, mirrored.result)]
    if not any(np.allclose(above, run.start) and (below >= 0).any() for above, below in pairs):
        return None
    return Cause(
        "Your step clips negative numbers, or makes them positive. That hides a step that is too "
        "long, and invents people. Use the numbers as computed.",
        "negatives-clipped",
    )


def _several_steps(mine: Trial, right: Trial) -> str | None:
    """Is the result that of the right method, applied several times?"""
    case = START._replace(f=lambda t, y: np.cos(y) - y, h=0.4)
    run, pushed = mine.run(case), mine.run(steady(1))
    lengths = float(np.mean(pushed.result - pushed.start) / AT_REST.h)
    # `lengths` should be a whole number of steps, so each limit lies half way between two.
    if not np.isfinite(lengths) or not 0.5 < lengths < len(run.times) + 0.5:
        return None
    # Either whole steps, or parts of one step, which each take their slopes at later times.
    times = len({round(t, 9) for t in run.times})
    parts = {times, times - 1, times // 2, times // 3}
    for count in [round(lengths)] if lengths > 1.5 else parts:
        state = run.start
        for _ in range(count):
            state = right.run(case._replace(y=state, h=case.h * lengths / count)).result
        if count > 1 and run.gives(state, 1e-7):  # The round-off of the steps adds up.
            return Cause(
                f"Your function takes {count} steps, one after another. It is to take one step, "
                "from t to t + h. The loop over the steps belongs outside it.",
                "several-steps",
            )
    return None
