"""A table may show only some of the steps that were taken, such as every 50th."""

from dataclasses import replace
from itertools import islice

import numpy as np

from sirlab.ode.methods import Slope, State
from sirlab_course.checks.tables.candidate_methods import (
    EXPLICIT,
    ColumnStep,
    Multistep,
    backward_euler,
    finds_roots,
)
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.row_by_row import (
    follows,
    gives_the_digits,
    own_run,
    printing_error,
)
from sirlab_course.checks.tables.trajectory import Trajectory

USUAL_COUNTS = (*range(2, 11), 12, 16, 20, 24, 25, 30, 40, 50, 100)
USUAL_STEPS = (1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.01)
# These limits keep the search quick. An implicit step costs as much as about 20 others.
MAX_COUNT, MAX_STEPS, IMPLICIT_COST = 1000, 200_000, 20


def steps_between_rows(
    rows: Trajectory, equations: Equations, methods: dict[str, list[ColumnStep]]
) -> list[tuple[str, int]]:
    """The first two methods and counts of steps between rows that give the digits."""
    sizes = [*USUAL_STEPS, 0.001] if len(methods) == 1 else USUAL_STEPS  # That one is slow to try.
    usual = np.round((rows.t[1] - rows.t[0]) / np.array(sizes), 6)
    counts = {*USUAL_COUNTS, *(int(n) for n in usual if n % 1 == 0 and 1 < n <= MAX_COUNT)}
    found = (
        (name, count)
        for name, forms in methods.items()
        for count in sorted(counts)
        if any(_fits(rows, equations, step, count) for step in forms)
    )
    return list(islice(found, 2))


def _fits(rows: Trajectory, equations: Equations, step: ColumnStep, count: int) -> bool:
    h, cost = (rows.t[1] - rows.t[0]) / count, IMPLICIT_COST if finds_roots(step) else 1
    if not isinstance(step, Multistep):
        repeated = _repeated(step, count, h)
        first = rows.first(100 // cost)
        return gives_the_digits(first, equations, repeated) and follows(rows, equations, repeated)
    # The states that a multistep method needs are not printed, so only its whole run can be tried.
    starts = [EXPLICIT["RK4"], backward_euler] if finds_roots(step) else EXPLICIT.values()
    if step.start not in starts or len(rows.t) * count * cost > MAX_STEPS:
        return False
    parts = (rows.first(2), rows.first(5), rows)
    return all(_whole_run_fits(part, equations, replace(step, h=h)) for part in parts)


def _repeated(step: ColumnStep, count: int, size: float) -> ColumnStep:
    def repeated(f: Slope, t: float, y: State, h: float) -> State:
        for n in range(count):  # The last row may come after fewer steps.
            y = step(f, t + n * size, y, np.minimum(np.maximum(h - n * size, 0), size))
        return y

    return repeated


def _whole_run_fits(rows: Trajectory, equations: Equations, step: Multistep) -> bool:
    printed = np.rint((rows.t[1:] - rows.t[0]) / step.h).astype(int)
    t = rows.t[0] + step.h * np.arange(printed[-1])
    run = own_run(equations, step, equations.y0, t, np.full(len(t), step.h))[:, printed - 1]
    return bool((np.abs(run - rows.y[:, 1:]) <= printing_error(rows)[:, 1:]).all())
