"""Does a table begin from y0? Its first row may be the start, or the state one step later."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from sirlab.ode.methods import Step, euler_step
from sirlab_course.checks.tables.candidate_methods import EXPLICIT, backward_euler
from sirlab_course.checks.tables.equations import Equations, NoTruth
from sirlab_course.checks.tables.printed_digits import HALF_PLACE, column_places, own_places
from sirlab_course.checks.tables.row_by_row import own_run, printing_error, round_off
from sirlab_course.checks.tables.trajectory import Trajectory

FEW, MANY = 4, 2000  # rows: the first few tell most starts apart, unless few digits are printed
MUCH_CLOSER = 10  # One fit is preferred to another only if it misses by this many times less.
MAX_UNPRINTED = 1000  # rows before the first
ROUNDED_BY_HAND = 0.005  # the share of its value by which rounding may change a start
SAME_START = 1e-7  # Starts that differ by this share are equal, as after rounding to float32.
UNDER_TWO_STEPS = 1.5  # This lies between one step and two.
NOT_SUSCEPTIBLE = "Those who are ill at the start are not susceptible, so S starts below N."


class WrongStart(Exception):
    """The table does not begin from y0. The message says what it begins from."""


def from_the_start(given: Trajectory, equations: Equations, step: Step | None) -> Trajectory:
    """The table with the start as its first row. Raises WrongStart."""
    steps = list(dict.fromkeys([*EXPLICIT.values(), step or euler_step]))
    t0 = _time_of_missing_start(given, equations, steps)
    if t0 is None:
        _check_first_row(given, equations, steps)
        return given
    rows = given.with_start(t0, equations.y0)
    _check_unprinted_start(rows, replace(equations, t0=t0), steps)
    if t0 == 0:
        return rows
    return replace(rows, notes=(*rows.notes, f"The start was taken to be at {rows.when(0)}."))


def _time_of_missing_start(
    given: Trajectory, equations: Equations, steps: list[Step]
) -> float | None:
    """Many programs print only after each step. None if the first row is meant as the start."""
    t, y0 = given.t[0], equations.y0
    h = given.t[1] - t if len(given.t) > 1 else abs(t)
    if t == 0:
        return None
    starts = [y for y in (y0, _everyone_susceptible(equations)) if y is not None]
    shown = [y for y in starts if _shows(given, y)]

    def miss(t0: float, rows: int) -> float:
        table = given.first(rows).with_start(t0, y0) if t0 < t else given.first(rows)
        return min(_miss(table, equations, y, steps) for y in starts)

    one_step_from_zero = 0 < t < UNDER_TWO_STEPS * h
    if shown:  # but one step may change too little to show
        if len(given.t) > 1 and one_step_from_zero and miss(0, 1) == 0:
            return 0 if miss(0, MANY) < miss(t, MANY) else None
        return None
    if one_step_from_zero:
        return 0
    # A table that begins in the year 2020 was not run from the year 0.
    t0 = min([0, t - h] if 0 < t < MAX_UNPRINTED * h else [t - h], key=lambda t0: miss(t0, 1))
    return t0 if MUCH_CLOSER * miss(t0, 1) < np.abs(given.y[:, 0] - y0).max() else None


def _check_first_row(given: Trajectory, equations: Equations, steps: list[Step]) -> None:
    first, y0 = given.y[:, 0], equations.y0
    if not _shows(given, y0):
        raise WrongStart(
            f"{_starts_from(given, first, y0)} {_cause(given, equations, steps)}".strip()
        )
    # With few digits, 1000 may stand for 999. The later rows show whether it does.
    everyone, whole = _everyone_susceptible(equations), np.where(first == first.round(), first, y0)
    for other, cause in ((everyone, f" {NOT_SUSCEPTIBLE}"), (whole, "")):
        if (
            other is None
            or np.allclose(other, y0, rtol=SAME_START, atol=0)
            or not _shows(given, other)
        ):
            continue
        if _fits_better(given, equations, other, steps):
            raise WrongStart(_starts_from(given, other, y0) + cause)


def _starts_from(rows: Trajectory, start: np.ndarray, y0: np.ndarray) -> str:
    when = "" if rows.t[0] == 0 else f" at {rows.when(0)}"
    return (
        f"The table starts from {_state(rows, start)}{when}, but the problem starts from "
        f"{_state(rows, y0)}."
    )


def _cause(given: Trajectory, equations: Equations, steps: list[Step]) -> str:
    first, y0, sir = given.y[:, 0], equations.y0, equations.sir
    everyone = _everyone_susceptible(equations)
    if sir and everyone is not None and first[0] == sir.N and first[1:].any():
        return NOT_SUSCEPTIBLE
    # The 0.01 allows for fractions that were rounded to two or three decimals.
    one_adds_to_1 = np.isclose([first.sum(), y0.sum()], 1, atol=0.01).sum() == 1
    if sir and one_adds_to_1 and np.allclose(first / first.sum(), y0 / y0.sum(), rtol=0.01):
        return "One is in fractions of the population and the other in people."
    if np.allclose(np.sort(first), np.sort(y0), rtol=SAME_START, atol=0):
        return "Those are the same numbers in another order."
    if len(given.t) > 2 and (given.y == given.y[:, :1]).all():
        return "Every row is the same. If you store one array again and again, store copies of it."
    if len(given.t) > 1:
        shifted = given.first(FEW).with_start(2 * given.t[0] - given.t[1], y0)
        if _miss(shifted, equations, y0, steps) == 0:
            return "That is the state one step later. Store the start before the first step."
    return "" if given.t[0] == 0 else "If the start is not printed, add it as the first row."


def _check_unprinted_start(rows: Trajectory, equations: Equations, steps: list[Step]) -> None:
    y0, everyone = equations.y0, _everyone_susceptible(equations)
    if everyone is not None and _fits_better(rows, equations, everyone, steps):
        raise WrongStart(
            f"The rows fit a run from {_state(rows, everyone)}, but the problem starts from "
            f"{_state(rows, y0)}. {NOT_SUSCEPTIBLE}"
        )
    if len(rows.t) < 3 or rows.t[1] - rows.t[0] > UNDER_TWO_STEPS * (rows.t[2] - rows.t[1]):
        return  # there is no later step of the same length to compare the first with
    # Two more units in the last place allow for rounding that is carried from row to row.
    rough = replace(rows, last_place=5 * rows.last_place)
    first_miss = _miss(rough.first(2), equations, y0, steps)
    later_miss = _miss(rough.part(1, FEW + 1), equations, rows.y[:, 1], steps)
    if first_miss > MUCH_CLOSER * later_miss:
        raise WrongStart(
            f"The first row, {_state(rows, rows.y[:, 1])} at {rows.when(1)}, does not follow from "
            f"the start, {_state(rows, y0)} at {rows.when(0)}, though the next rows follow from "
            "it. Check the values that you start from, and your first step."
        )


def _everyone_susceptible(equations: Equations) -> np.ndarray | None:
    """The start with S = N, if that is a mistake in this problem."""
    sir, y0 = equations.sir, equations.y0
    if sir is None or y0[0] >= sir.N or not y0[1:].any():
        return None
    return np.array([sir.N, *y0[1:]], dtype=float)


def _shows(given: Trajectory, start: np.ndarray) -> bool:
    """Is the first row this start, as the table prints its numbers or as rounded by hand?"""
    first = given.y[:, 0]
    gap = np.abs(first - start) - SAME_START * np.abs(start)
    # A number below 1000 has one more decimal to show than 1000 has.
    below_power = np.floor(np.log10(np.abs(start))) < np.floor(np.log10(np.abs(first)))
    places = column_places(given.first(MANY).y)[:, 0]
    places = np.where(below_power & (places > 1), places / 10, places)
    by_hand = np.minimum(own_places(first) * HALF_PLACE, ROUNDED_BY_HAND * np.abs(start))
    return bool(
        ((gap <= places * HALF_PLACE) | ((gap <= by_hand) & (first != first.round()))).all()
    )


def _fits_better(
    rows: Trajectory, equations: Equations, other: np.ndarray, steps: list[Step]
) -> bool:
    """Are the rows much closer to a run from this other start than to any from y0?"""
    for count in (FEW, MANY):
        right, wrong = (
            _miss(rows.first(count), equations, y, steps) for y in (equations.y0, other)
        )
        if right or wrong:
            return MUCH_CLOSER * wrong < right
    return False


def _miss(rows: Trajectory, equations: Equations, start: np.ndarray, steps: list[Step]) -> float:
    """How far the later rows are, beyond rounding, from the nearest run that begins at `start`."""
    if len(rows.t) < 2:
        return 0
    equations = replace(equations, y0=start, t0=rows.t[0])
    t, h = rows.t[:-1], np.diff(rows.t)
    if len(t) <= FEW:
        steps = [*steps, backward_euler]  # it is too slow for many rows
    runs = [own_run(equations, step, start, t, h) for step in steps]
    with suppress(NoTruth):
        runs.append(equations.truth(rows.t)[:, 1:])
    allowed = printing_error(rows) + FEW * round_off(rows, euler_step) * np.abs(rows.y)
    misses = (np.abs(np.array(runs) - rows.y[:, 1:]) - allowed[:, 1:]).max(axis=(1, 2))
    return max(float(np.nan_to_num(misses, nan=np.inf, posinf=np.inf).min()), 0)


def _state(rows: Trajectory, y: np.ndarray) -> str:
    return f"{', '.join(rows.names)} = {', '.join(f'{x:.12g}' for x in y)}"
