"""Does each row follow from the one before, and does the whole table stay with a method's run?"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from sirlab_course.checks.tables.candidate_methods import ColumnStep, Multistep, finds_roots
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.printed_digits import HALF_PLACE
from sirlab_course.checks.tables.trajectory import Trajectory

# How far two correct programs may differ in one step, as a share of the value.
DOUBLE, SINGLE, ROOT_FINDER = 1e-13, 5e-7, 1e-7
ONE_FLOAT32_ROUNDING = 2.0**-24
RUN_ROWS = 2000  # a run that is slow, or only a guess, is followed no further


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
    if not isinstance(step, Multistep):
        return compare_after(1, table, equations, step)
    parts = [compare(table.first(step.states), equations, step.start)]
    if len(table.t) > step.states:
        parts.append(compare_after(step.states, table, equations, step))
    return Comparison(*map(np.hstack, zip(*(vars(part).values() for part in parts))))


def compare_after(
    states: int, table: Trajectory, equations: Equations, step: ColumnStep
) -> Comparison:
    """Compare each row that has this many before it with what the step makes of those."""
    f, y0 = equations.f, equations.y0
    t, h = table.t[states - 1 : -1], np.diff(table.t)[states - 1 :]
    after, places = table.y[:, states:], table.last_place[:, states:]
    before, places_before = (
        np.vstack([x[:, n : n - states] for n in range(states)])
        for x in (table.y, table.last_place)
    )
    # The first step may have begun from y0 or from its rounded form, but from nothing else.
    places_before[: len(y0), 0] = 0
    starts = (np.append(y0, before[len(y0) :, 0]), before[:, 0])
    firsts = np.array([step(f, t[0], y.copy(), h[0]) for y in starts])
    misses = (np.abs(firsts - after[:, 0]) / places[:, 0]).max(axis=1)
    if misses[0] < misses[1]:
        before[:, 0] = starts[0]
    expected = step(f, t, before, h)
    if not equations.is_constant_sir:
        later = table.part(states - 1, len(table.t))
        t, expected = _best_side_of_jumps(later, equations, step, before, expected)

    # Half a unit for rounding the row, and up to as much again for slopes rounded by hand.
    allowed = places * (1 + np.minimum(h, 1)) / 2
    for m in range(len(before)):  # the rows before were rounded too, and the step carries that on
        nudged = before.copy()
        nudged[m] += places_before[m] / 2
        allowed += np.nan_to_num(np.abs(step(f, t, nudged, h) - expected))
    before = before[-len(y0) :]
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
    if finds_roots(step):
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
    return begins_to_follow(table, equations, step) and compare(table, equations, step).follows


def begins_to_follow(table: Trajectory, equations: Equations, step: ColumnStep) -> bool:
    # A wrong method usually fails early. A part is tried only if it is much shorter than the table,
    # and long enough to show single precision.
    parts = [table.first(rows) for rows in (2, 30, 1000) if 3 * rows < len(table.t)]
    parts = [part for part in parts if part.is_single == table.is_single]
    return all(compare(part, equations, step).follows for part in parts)


def own_run(
    equations: Equations, step: ColumnStep, y: np.ndarray, t: np.ndarray, h: np.ndarray
) -> np.ndarray:
    """The unrounded state after each of the steps that begin at the times t."""
    return np.transpose(list(_each_state(equations, step, y, t, h)))


def _each_state(
    equations: Equations, step: ColumnStep, y: np.ndarray, t: np.ndarray, h: np.ndarray
) -> Iterator[np.ndarray]:
    f, ys = equations.f, deque([y], maxlen=step.states if isinstance(step, Multistep) else 1)
    for time, size in zip(t.tolist(), h.tolist()):
        now = step
        while isinstance(now, Multistep) and len(ys) < now.states:
            now = now.start
        y = now(f, time, np.concatenate(ys) if isinstance(now, Multistep) else y, size)
        ys.append(y)
        yield y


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
    states, done = _each_state(equations, step, equations.y0, t, h), 0
    last = min(len(h), RUN_ROWS) if finds_roots(step) else len(h)
    while done < last:  # in growing blocks, so that a wrong method is soon given up
        end = min(2 * done + 1, last)
        run = np.transpose(list(islice(states, end - done)))
        rows = slice(done + 1, end + 1)
        close = (np.abs(run - table.y[:, rows]) <= limit[:, rows]).all(axis=0)
        if not close.all():
            return done + 1 + int(np.argmin(close))
        done = end
    return None


def printing_error(table: Trajectory) -> np.ndarray:
    """How far the numbers of a run that was never rounded may be from those printed."""
    # The 1e-11 is the round-off, DOUBLE, of a hundred steps.
    return table.last_place * HALF_PLACE + 1e-11 * np.abs(table.y).max(axis=0)


def gives_the_digits(table: Trajectory, equations: Equations, step: ColumnStep) -> bool:
    return first_drifting_row(table, equations, step, printing_error(table)) is None
