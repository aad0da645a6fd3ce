"""check.step: is this function one step of that method, and if not, where does it go wrong?"""

import contextlib
import io
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Method, Step, as_method
from sirlab.ode.tableau import Tableau
from sirlab_course.checks.causes import Cause, joined
from sirlab_course.checks.endless_loops import EndlessLoop, is_from_student
from sirlab_course.checks.named_methods import long_title, name_of
from sirlab_course.checks.steps import (
    crashes,
    judge_explicit,
    judge_implicit,
    judge_multistep,
    judge_symplectic,
    mixed_arguments,
    other_slips,
    root_search,
    source_hints,
)
from sirlab_course.checks.steps.recorded_calls import (
    MAX_IMPLICIT_CALLS,
    Run,
    TooManyCalls,
    Trial,
    with_its_size,
)
from sirlab_course.checks.steps.remaining_order import tableau_or_none
from sirlab_course.checks.verdict import FaultyCheck, Verdict, blank, check_failed, wrong

ONE_EQUATION = "It is right for one equation, but y may be an array of several."
IN_PLACE = (
    "It changes y in place, as `y += ...` does. `solve` allows for that, but a loop of your own "
    "that stores each y would lose its start and end with every row the same. "
    "Make a new array instead: `y = y + ...`."
)


def step(step: Any, method: str | Step) -> Verdict:
    """Check a function step(f, t, y, h) against a method, by calling it.

    `method` is a name that `solve` knows, or a step function. A multistep step is
    step(f, t, ys, h).

    >>> def my_step(f, t, y, h):
    ...     return y + h * f(t + h / 2, y + h / 2 * f(t, y))
    >>> step(my_step, "midpoint")
    Right. This is the midpoint rule, of order 2.
    """
    # The step is called hundreds of times, so what it prints would bury the verdict.
    with (
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
        np.errstate(all="ignore"),
    ):
        try:
            target = as_method(method, may_call=True)
        except ValueError as unknown:
            raise FaultyCheck(str(unknown)) from None
        if step is ... or step is None:
            return blank("This step")
        if message := crashes.wrong_signature(step, "ys" if target.kind == "multistep" else "y"):
            return wrong(Cause(message, "wrong-signature"))
        try:
            if target.kind == "multistep":
                return judge_multistep.judge(step, target)
            if target.kind == "own":
                target = _symplectic_method(target.step) or target
            if target.kind == "symplectic":
                return _judge_symplectic(step, target)
            return _judge(step, target)
        except EndlessLoop as loop:
            return wrong(Cause(str(loop), "endless-loop"))
        except (Exception, SystemExit) as error:
            return (
                wrong(crashes.crash_report(error))
                if is_from_student(error)
                else check_failed(error)
            )


def _symplectic_method(step: Step) -> Method | None:
    return judge_symplectic.method_of(judge_symplectic.with_its_size(step))


def _judge_symplectic(step: Step, target: Method) -> Verdict:
    mine = judge_symplectic.with_its_size(step)
    if crashes.is_blank(mine, run := mine.run()):
        return blank("This step")
    if (form := judge_symplectic.form_of(mine)) and form.method == target.title:
        lines = [*judge_symplectic.description(mine, form), *_remarks(mine)]
        return Verdict("passed", " ".join(lines))
    found = _slips_in_python(mine, run, lambda x: judge_symplectic.method_of(x) == target)
    if not (found or run.worked):
        found = [crashes.failure(mine, run), "y holds the positions and then the speeds."]
    if not found and (message := other_slips.slip_of_any_method(mine)):
        found = [message]
    return wrong(joined(found or judge_symplectic.findings(mine, target)))


def _judge(step: Step, target: Method) -> Verdict:
    tableau = tableau_or_none(Trial(target.step))
    name = (tableau and name_of(tableau)) or long_title(target)
    mine = with_its_size(step, probe.MAX_CALLS if tableau else MAX_IMPLICIT_CALLS)
    right = Trial(target.step, mine.size)
    if target.kind == "own" and not right.run().worked:  # It is written for another size.
        right = with_its_size(target.step, MAX_IMPLICIT_CALLS)
        mine = replace(mine, size=right.size)
    if crashes.is_blank(mine, run := mine.run()):
        return blank("This step")
    note = (
        [] if mine.size == probe.EQUATIONS else [f"It is written for {mine.size} equations, not 3."]
    )
    if not run.worked or not _is_right(mine, right, tableau):
        return wrong(joined([*_findings(mine, run, right, tableau, name), *note]))
    if tableau:
        lines = [f"This is {name}, of order {tableau.order}."]
        if len(run.times) > len(tableau.b):
            lines.append(f"It calls f {len(run.times)} times where {len(tableau.b)} would do.")
    else:
        lines = [f"This is {name}."]
    return Verdict("passed", " ".join([*lines, *note, *_remarks(mine)]))


def _is_right(mine: Trial, right: Trial, tableau: Tableau | None) -> bool:
    if tableau:
        return judge_explicit.agrees(mine, right)
    # Rounding can hide inside the tolerance that a search for a root is allowed.
    return judge_implicit.agrees(mine, right) and not other_slips.rounds(mine)


def _slips_in_python(mine: Trial, run: Run, is_right: Callable[[Trial], bool]) -> list[str]:
    """These come first, since they make the formulas meaningless."""
    if isinstance(run.error, TooManyCalls):
        return [crashes.failure(mine, run)]
    if message := mixed_arguments.swapped(mine, is_right):
        return [message]
    if found := mixed_arguments.globals_for_arguments(mine, is_right):
        return [Cause(line, "global-for-argument") for line in found]
    if run.error is None and (message := other_slips.leaves_loop(mine)):
        return [message]
    return []


def _findings(
    mine: Trial, run: Run, right: Trial, tableau: Tableau | None, method: str
) -> list[str]:
    if not (run.worked or tableau) and (message := root_search.wrong_correction(mine, right)):
        return [Cause(message, "wrong-root-search"), crashes.failure(mine, run)]
    if found := _slips_in_python(mine, run, lambda x: _is_right(x, right, tableau)):
        return found
    # Euler's method with the equations updated in turn is symplectic by accident.
    if method != "Euler's method" and (other := _symplectic_method(mine.function)):
        return [Cause(f"This is {long_title(other)}, not {method}.", "wrong-method")]
    if not run.worked:
        alone = run.error and _is_right(replace(mine, size=1), replace(right, size=1), tableau)
        return [crashes.failure(mine, run), *([ONE_EQUATION] if alone else [])]
    if tableau and (name := judge_implicit.implicit_name(mine)):
        return [
            Cause(
                f"Your step is not an explicit Runge-Kutta method: it is {name}, which "
                f"is implicit, and not {method}.",
                "wrong-method",
            )
        ]
    if message := other_slips.first_slip(mine, right, explicit=bool(tableau)):
        return [message]
    if tableau:
        found = judge_explicit.findings(mine, right, tableau, method)
    else:
        found = judge_implicit.findings(mine, right, method)
    if source_hints.floor_divides(mine.function):
        found.insert(
            0,
            Cause(
                "Your step uses //, which rounds down: 1 // 2 is 0. To divide, write /.",
                "floor-division",
            ),
        )
    return found


def _remarks(mine: Trial) -> list[str]:
    """What is not wrong, but may cause trouble outside `solve`."""

    def from_ones(y: np.ndarray) -> bool:
        with contextlib.suppress(Exception):
            result = mine.step(lambda t, y: np.ones(mine.size), 0.0, y, 0.5)
            return bool(np.all(np.asarray(result) > 1.49))  # Integers would give 1, not 1.5.
        return False

    floats = np.ones(mine.size)
    works_on_floats = from_ones(floats)
    remarks = [IN_PLACE] if (floats != 1).any() else []
    if works_on_floats and not from_ones(np.ones(mine.size, int)):
        remarks.append("It needs y to hold floats: an integer array would go wrong.")
    return remarks
