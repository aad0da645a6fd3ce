"""Does each row follow from the one before, and does the whole table stay with a method's run?"""

from dataclasses import dataclass

import numpy as np

from sirlab_course.checks.tables.candidate_methods import ColumnStep, backward_euler
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.printed_digits import HALF_PLACE
from sirlab_course.checks.tables.trajectory import Trajectory

# How far two correct programs may differ in one step, as a share of the value.
DOUBLE, SINGLE, ROOT_FINDER = 1e-13, 5e-7, 1e-7
ONE_FLOAT32_ROUNDING = 2.0**-24


@dataclass(frozen=True)
class Comparison:
    """For each row after the first: what the step gives, and how far off the table may be."""

    expected: np.ndarray
    slips: np.ndarray
    allowed: np.ndarray
    times: np.ndarray  # at which each step begins

    @property
    def bad_rows(self) -> np.ndarray:
        return 1 + np.flatnonzero(~(self.slips <= self.allowed).all(axis=0))

    @property
    def follows(self) -> bool:
        return not self.bad_rows.size


def compare(table: Trajectory, equations: Equations, step: ColumnStep) -> Comparison:
    f, y0, after = equations.f, equations.y0, table.y[:, 1:]
    t, h, before = table.t[:-1], np.diff(table.t), table.y[:, :-1].copy()
    # The first step may have begun from y0 or from its rounded form, but from nothing else.
    firsts = np.array([step(f, t[0], y.copy(), h[0]) for y in (y0, before[:, 0])])
    misses = (np.abs(firsts - after[:, 0]) / table.last_place[:, 1]).max(axis=1)
    if misses[0] < misses[1]:
        before[:, 0] = y0
    expected = step(f, t, before, h)
    if not equations.is_constant_sir:
        t, expected = _best_side_of_jumps(table, equations, step, before, expected)

    # Half a unit for rounding the row, and up to as much again for slopes rounded by hand.
    allowed = table.last_place[:, 1:] * (1 + np.minimum(h, 1)) / 2
    for m in range(len(y0)):  # the row before was rounded too, and the step carries that forward
        nudged = before.copy()
        nudged[m, 1:] += table.last_place[m, 1:-1] / 2
        allowed += np.nan_to_num(np.abs(step(f, t, nudged, h) - expected))
    size = np.abs(before) + np.abs(expected)
    # A small value also takes on a few roundings (DOUBLE / 100) of the large ones.
    allowed += round_off(table, step) * size + DOUBLE / 100 * size.sum(axis=0)
    # Where a program adds up its steps, its times drift from the even ones by round-off.
    change = np.abs(expected - before)
    allowed += 1e-10 * (change if equations.is_constant_sir else change.max(axis=1, keepdims=True))
    return Comparison(expected, np.abs(after - expected), np.nan_to_num(allowed, posinf=0), t)


def round_off(table: Trajectory, step: ColumnStep) -> float:
    if table.is_single:
        return SINGLE
    if step is backward_euler:
        return ROOT_FINDER
    return ONE_FLOAT32_ROUNDING if table.may_be_single else DOUBLE


def _best_side_of_jumps(
    table: Trajectory,
    equations: Equations,
    step: ColumnStep,
    before: np.ndarray,
    expected: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Where f has `if t < 5`, a time printed as 5 may have been 4.999999999999998."""
    t, h = table.t[:-1], np.diff(table.t)
    best_t, best = t.copy(), expected.copy()
    for side in (-1, 1):
        slips = np.abs(table.y[:, 1:] - best)
        n = np.flatnonzero((slips > table.last_place[:, 1:]).any(axis=0))
        if n.size:
            shifted = t[n] + side * 1e-12 * (np.abs(t[n]) + h[n])  # This is just over round-off.
            other = step(equations.f, shifted, before[:, n], h[n])
            better = np.abs(table.y[:, 1 + n] - other).max(axis=0) < slips[:, n].max(axis=0) / 2
            best_t[n[better]], best[:, n[better]] = shifted[better], other[:, better]
    return best_t, best


def follows(table: Trajectory, equations: Equations, step: ColumnStep) -> bool:
    """As `compare` says, but quick to turn a method down."""
    # A wrong method usually fails early. A part is tried only if it is much shorter than the table.
    parts = [table.first(rows) for rows in (30, 1000) if 3 * rows < len(table.t)]
    return all(compare(part, equations, step).follows for part in [*parts, table])


def own_run(
    equations: Equations, step: ColumnStep, y: np.ndarray, t: np.ndarray, h: np.ndarray
) -> np.ndarray:
    """The unrounded state after each of the steps that begin at the times t."""
    f, states = equations.f, []
    for time, size in zip(t.tolist(), h.tolist()):
        y = step(f, time, y, size)
        states.append(y)
    return np.transpose(states)


def first_drifting_row(
    table: Trajectory,
    equations: Equations,
    step: ColumnStep,
    limit: np.ndarray,
    times: np.ndarray | None = None,
) -> int | None:
    """The first row that is further than `limit` from the method's own run."""
    t, h = table.t[:-1] if times is None else times, np.diff(table.t)
    limit = np.broadcast_to(limit, table.y.shape)
    y, done = equations.y0, 0
    while done < len(h):  # in growing blocks, so that a wrong method is soon given up
        end = 2 * done + 2
        run = own_run(equations, step, y, t[done:end], h[done:end])
        rows = slice(done + 1, end + 1)
        close = (np.abs(run - table.y[:, rows]) <= limit[:, rows]).all(axis=0)
        if not close.all():
            return done + 1 + int(np.argmin(close))
        y, done = run[:, -1], end
    return None


def printing_error(table: Trajectory) -> np.ndarray:
    """How far the numbers of a run that was never rounded may be from those printed."""
    # The 1e-11 is the round-off, DOUBLE, of a hundred steps.
    return table.last_place * HALF_PLACE + 1e-11 * np.abs(table.y).max(axis=0)


def gives_the_digits(table: Trajectory, equations: Equations, step: ColumnStep) -> bool:
    return first_drifting_row(table, equations, step, printing_error(table)) is None
