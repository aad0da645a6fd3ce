"""Steps that mix up their arguments: in another order, or with a global in place of one.

Each suspicion is tested, by making the repair and running the step again.
"""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from itertools import permutations
from numbers import Real
from typing import Any

import numpy as np

from sirlab.ode.methods import State, Step
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.endless_loops import EndlessLoop
from sirlab_course.checks.steps import source_hints
from sirlab_course.checks.steps.recorded_calls import (
    AT_REST,
    EASY_ROOT,
    START,
    Trial,
    as_numbers,
    steady,
)

ORDER = ("f", "t", "y", "h")
ALIASES = {"dt": "h", "model": "f", "rhs": "f", "fun": "f", "func": "f", "state": "y", "u": "y"}
MEANINGS = {"f": "the function", "t": "the time", "y": "the state", "h": "the step"}
STEADY = steady(1)


def swapped(trial: Trial, is_right: Callable[[Trial], bool]) -> str | None:
    """Says so if the step takes (f, t, y, h) in another order."""
    roles = tuple(
        ALIASES.get(name, name) for name in source_hints.argument_names(trial.function)[:4]
    )
    if roles == ORDER:
        return None
    for order in list(permutations(ORDER))[1:]:
        reordered = replace(trial, function=_reordered(trial.function, order))
        with contextlib.suppress(EndlessLoop):
            if order == roles or (reordered.run().worked and is_right(reordered)):
                names = ", ".join(order)
                return Cause(
                    f"Your arguments are in the order ({names}). Swap them to (f, t, y, h).",
                    "arguments-swapped",
                )
    return None


def _reordered(step: Step, order: tuple[str, ...]) -> Step:
    return lambda *arguments: step(*(arguments[ORDER.index(role)] for role in order))


def globals_for_arguments(trial: Trial, is_right: Callable[[Trial], bool]) -> list[str]:
    """A finding for each outside name that stands where an argument belongs."""
    outside = source_hints.outside_names(trial.function)
    roles: dict[str, str] = {}
    for name, value in outside.items():
        for role in _possible_roles(value):
            before, after = _repaired(trial, roles), _repaired(trial, roles | {name: role})
            with contextlib.suppress(EndlessLoop):
                if after.run().worked and (_follows_better(before, after, role) or is_right(after)):
                    roles[name] = role
                    break
    findings = [_finding(trial, name, role, outside[name]) for name, role in roles.items()]
    if roles and not is_right(_repaired(trial, roles)):
        findings.append("That is not the only slip. Repair it, and check again.")
    return findings


def _possible_roles(value: object) -> str:
    if value is source_hints.UNDEFINED:
        return "hytf"
    if callable(value):
        return "f"
    if isinstance(value, Real):
        return "hty"
    return "" if as_numbers(value) is None else "yt"


def _repaired(trial: Trial, roles: dict[str, str]) -> Trial:
    """The step, with each of these outside names standing for one of its arguments."""

    def step(*arguments: Any) -> State:
        values = {name: arguments[ORDER.index(role)] for name, role in roles.items()}
        return source_hints.with_values(trial.function, values)(*arguments)

    return replace(trial, function=step) if roles else trial


def _follows_better(before: Trial, after: Trial, role: str) -> bool:
    """Does the repair make the step depend on this argument as every method does?"""
    if not before.run().worked:
        return False
    return _follows(after, role) and not _follows(before, role)


def _follows(trial: Trial, role: str) -> bool:
    run = trial.run(STEADY)
    if role == "f":  # nothing else supplies a slope
        return bool(run.times) and trial.run(AT_REST).gives(run.start, EASY_ROOT)
    if role == "t":  # a later start makes every time later
        later = trial.run(STEADY._replace(t=STEADY.t + 1))
        return {round(t + 1, 9) for t in run.times} == {round(t, 9) for t in later.times}
    if role == "y":  # a higher start makes the result higher
        return trial.run(STEADY._replace(y=run.start + 1)).gives(run.result + 1, EASY_ROOT)
    # A slope of 1 moves y by h, up or down, whatever h is.
    cases = [STEADY, STEADY._replace(h=2 * STEADY.h)]
    moves = [(trial.run(x).result - trial.run(x._replace(f=AT_REST.f)).result) / x.h for x in cases]
    return bool(np.allclose(np.abs(moves), 1))


def _finding(trial: Trial, name: str, role: str, value: object) -> str:
    own = dict(zip(ORDER, source_hints.argument_names(trial.function))).get(role, role)
    where = " from outside the function, a global variable"
    if value is source_hints.UNDEFINED:
        where = ", which is not defined"
    advice = f"Use {MEANINGS[role]} `{own}` that it is given."
    if role == "f" and not trial.run(START).times and value is not source_hints.UNDEFINED:
        return f"Your step never calls f. It uses `{name}`{where}. {advice}"
    return f"Your step uses `{name}`{where}. {advice}"
