"""One name may stand for several steps: a symplectic method's two orders, or a method's starts."""

from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from sirlab.ode.error_messages import with_speeds_checked
from sirlab.ode.methods import TABLE, Method, Slope, State, euler_step, rk4_step, verlet_step
from sirlab.ode.starting import is_implicit, shorter_step
from sirlab_course.checks.tables.candidate_methods import (
    EXPLICIT,
    ColumnStep,
    Implicit,
    Multistep,
    backward_euler,
    titled,
)
from sirlab_course.checks.tables.comparison import Examination
from sirlab_course.checks.tables.equations import Equations, NoTruth
from sirlab_course.checks.tables.row_by_row import (
    compare,
    compare_after,
    gives_the_digits,
    own_run,
)

Forms = dict[ColumnStep, str]  # each step, and what sets it apart from the others
TELLING_ROWS = 200  # enough to tell one form from another
_titled = cache(titled)  # for the table's own methods


def forms_of(method: Method, step: ColumnStep, exam: Examination) -> Forms:
    if method.kind == "multistep":
        return _with_each_start(_as_multistep(method, step, exam), method, exam)
    if method.kind != "symplectic":
        return {step: ""}
    # The share of the step that the positions move before the speeds change, and its time.
    shares = [(0.5, 0.5)] if step is verlet_step else [(1, 1), (1, 0)]
    return {step: ""} | {partial(_positions_first, *x): "The positions move first." for x in shares}


def _positions_first(share: float, when: float, f: Slope, t: float, y: State, h: float) -> State:
    n = len(y) // 2
    x = y[:n] + share * h * y[n:]
    v = y[n:] + h * np.asarray(f(t + when * h, np.concatenate([x, y[n:]])))[n:]
    return np.concatenate([x + (1 - share) * h * v, v])


def require_speeds(equations: Equations) -> None:
    """Raises ValueError unless y holds positions and then speeds."""
    with_speeds_checked(rk4_step)(equations.f, equations.t0, equations.y0, 0.01)


def _as_multistep(method: Method, formula: ColumnStep, exam: Examination) -> Multistep:
    h = np.diff(exam.rows.t)
    if len(h) < method.states:
        raise ValueError(
            f"This method needs {method.states} rows to start from, so the table has no step of "
            "it. Give at least one more row than that."
        )
    if not np.allclose(h[:-1], h[0], rtol=1e-6, atol=0) or h[-1] > h[0] * (1 + 1e-6):
        raise ValueError(
            f"A multistep method needs equal steps, but these go from {h.min():g} to {h.max():g}."
        )
    if (shorter := _shorter_if_implicit(method)) is None:
        return Multistep(formula, method.states, h[0], rk4_step, rk4_step)
    return Multistep(Implicit(formula, method.states), method.states, h[0], rk4_step, shorter)


@cache
def _shorter_if_implicit(method: Method) -> ColumnStep | None:
    with suppress(Exception):  # A student's step may work only on the student's own problem.
        return Implicit(shorter_step(method)) if is_implicit(method) else None
    return None


def _with_each_start(step: Multistep, method: Method, exam: Examination) -> Forms:
    first, equations = exam.rows.first(step.states), exam.equations
    one_step = [_titled(row) for row in TABLE if row.kind in ("explicit", "implicit")]
    starts: Forms = {rk4_step: "RK4"} | {start: name for name, start in one_step}
    # AB3 may be started by Euler and then AB2, and BDF3 by backward Euler and then BDF2.
    lower, names = (
        (backward_euler, "backward Euler") if "BDF" in method.title else (euler_step, "Euler")
    )
    for row in TABLE:
        if row.title[:-1] == method.title[:-1] and 1 < row.states < step.states:
            lower = replace(_as_multistep(row, _titled(row)[1], exam), start=lower)
            starts[lower] = names = f"{names} then {row.title}"
    with suppress(NoTruth):
        truth = equations.truth(first.t) if exam.truth is None else exam.truth[:, : step.states]
        starts[_looking_up(first.t, truth)] = "exact values"
        by_euler = own_run(equations, euler_step, equations.y0, first.t[:-1], np.diff(first.t))
        is_close = np.abs(first.y - truth)[:, 1:].max() < np.abs(by_euler - truth[:, 1:]).max() / 2
        # There are too many starts to list, such as Taylor's series or several short steps.
        if is_close and not any(compare(first, equations, start).follows for start in starts):
            starts[_looking_up(first.t, first.y)] = "an unknown method, more accurate than Euler's"
    return {replace(step, start=start): name for start, name in starts.items()}


def _looking_up(times: np.ndarray, states: np.ndarray) -> ColumnStep:
    def step(f: Slope, t: Any, y: State, h: Any) -> State:
        return states[:, np.searchsorted(times, t + h / 2)]

    return step


def best_form(forms: Forms, exam: Examination) -> tuple[ColumnStep, str]:
    """The form that fits the table best, and a sentence that says which it is."""
    steps, rows, equations = list(forms), exam.rows.first(TELLING_ROWS), exam.equations
    if len(steps) == 1:
        return steps[0], ""
    if not isinstance(steps[0], Multistep):
        misses = [len(compare(rows, equations, step).bad_rows) for step in steps]
        steps = [step for step, count in zip(steps, misses) if count == min(misses)]
        best = next((step for step in steps if gives_the_digits(rows, equations, step)), steps[0])
        return best, forms[best]
    first = rows.first(steps[0].states)
    steps = [step for step in steps if compare(first, equations, step).follows] or steps[:1]
    steps = [step for step in steps if gives_the_digits(rows, equations, step)] or steps
    names = [forms[step] for step in steps]
    starts = " or by ".join(names) if len(names) < 4 else f"{names[0]} or one of several others"
    return steps[0], f"It was started by {starts}."


def rarer_methods(exam: Examination) -> dict[str, tuple[ColumnStep, str]]:
    """Those beyond the usual five that give the very digits of the table, and their forms."""
    found: dict[str, tuple[ColumnStep, str]] = {}
    rows, equations = exam.rows.first(TELLING_ROWS), exam.equations
    for method in [] if exam.is_true_to_every_digit else TABLE:
        name, step = _titled(method)
        if name in EXPLICIT or step is backward_euler or len(rows.t) <= 2 * method.states:
            continue  # With so few rows, a method could fit by chance.
        with suppress(ValueError):  # The method cannot apply, or its step has no root.
            if method.kind == "symplectic":
                require_speeds(equations)
            elif not compare_after(
                method.states, rows.first(method.states + 1), equations, step
            ).follows:
                continue
            step, form = best_form(forms_of(method, step, exam), exam)
            if gives_the_digits(rows, equations, step) and exam.fitting({name: step}):
                found[name] = step, form
    return found
