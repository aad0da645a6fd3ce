"""Homework 3: a cough in the flock. RK4, with a faulty program and a faulty table to repair."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import permutations
from typing import Any

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.methods import Slope, State, Step, euler_step, heun_step, rk4_step
from sirlab.ode.solver import solve
from sirlab.ode.tableau import Tableau, tableau
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question

H, STEPS, DECIMALS = 2, 10, 4  # of the vet's table
HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Slip:
    """In the sum that gives this row, slope `used` stands in the place of slope `missing`."""

    row: int
    missing: int
    used: int

    def step(self) -> Step:
        b = tableau("rk4").b
        b[self.used - 1] += b[self.missing - 1]
        b[self.missing - 1] = Fraction(0)
        return replace(tableau("rk4"), b=b).step


def problem(draw: Draw) -> Problem:
    # In these ranges the epidemic takes off within the table, and no trial point goes negative.
    N, I0 = draw.pick("N", [1000, 2000, 2500, 4000, 5000]), draw.pick("I0", range(20, 61))
    immune = N // 200 * draw.pick("immune", range(10, 31))
    beta, gamma = draw.pick("beta", range(60, 76)) / 100, draw.pick("gamma", range(15, 23)) / 100
    model, y0 = SIR(beta, gamma, N), (N - immune - I0, I0, immune)
    slopes = draw.pick("slopes", list(permutations([1, 2, 3, 4], 2)))
    slip = Slip(draw.pick("row", range(2, 8)), *slopes)
    table = _table(model, y0, {slip.row: slip.step()})
    numbers = {
        "N": (N, "hens in the shed"),
        "y0": (y0, "S, I and R on day 0"),
        "beta": (beta, "close contacts a day of each ill hen"),
        "gamma": (gamma, "rate of recovery, per day"),
        "model": (model, ""),
        "table": (tuple(map(tuple, table.tolist())), ""),  # tuples, which no answer can alter
    }
    questions: dict[str, Callable[[], Question]] = {
        "1": partial(_one_step, model, y0),
        "2a": _mended_step,
        "2b": _mended_loop,
        "5": _gaps,
        "6a": partial(_diagnosis, model, table, slip),
        "6b": partial(_repair, model, table, slip),
        "8": _any_tableau,
    }
    return Problem(draw, numbers, questions)


def _table(model: SIR, y0: Any, faulty: dict[int, Step]) -> np.ndarray:
    """Rows (t, S, I, R) as worked by hand: each from the one before, just as it is printed."""
    rows = [np.array(y0, float)]
    for row in range(1, STEPS + 1):
        rows.append(faulty.get(row, rk4_step)(model, H * (row - 1), rows[-1], H).round(DECIMALS))
    return np.column_stack([H * np.arange(STEPS + 1), rows])


def _rk4_with(rows: dict[int, list[Any]]) -> Tableau:
    """RK4 with other rows of A for some of its slopes, which are numbered from 1."""
    A = tableau("rk4").A
    for slope, row in rows.items():
        A[slope - 1, : len(row)] = row
    return replace(tableau("rk4"), A=A)


def _chained() -> Tableau:
    """Each trial point sets out from the one before."""
    return _rk4_with({3: [HALF, HALF], 4: [HALF, HALF, 1]})


def _trial(t: float, y: State) -> np.ndarray:  # as in the check cells
    return np.array([t - y[1], y[0] * y[1] / 4])


def _one_step(model: SIR, y0: Any) -> Question:
    def working(step: Step, h: float = 3) -> list[float]:
        slopes = []

        def recorded(t: float, y: State) -> np.ndarray:
            slopes.append(model(t, y))
            return slopes[-1]

        S, I, _ = step(recorded, 0, np.array(y0, float), h)
        return [*(k[1] for k in slopes), S, I]

    right, evenly = working(rk4_step), replace(tableau("rk4"), b=np.full(4, HALF / 2))
    change = np.subtract(right[4:], y0[:2])
    return Question(
        right,
        [
            (working(rk4_step, 1), "That is a step of one day. Here h is 3.", "wrong-step-size"),
            (
                working(_chained().step),
                "Every trial point sets out from y0, not from the last.",
                "trial-points-chained",
            ),
            (
                working(_rk4_with({3: [HALF, 0]}).step),
                "The third point follows k2, not k1.",
                "k3-from-k1",
            ),
            (
                working(_rk4_with({4: [0, 0, HALF]}).step),
                "The last point is a whole step away.",
                "k4-at-half-step",
            ),
            (
                working(_rk4_with({4: [0, 1, 0]}).step),
                "The last point follows k3, not k2.",
                "k4-from-k2",
            ),
            (
                working(evenly.step),
                "The slopes are right, but they do not count equally.",
                "wrong-weights",
            ),
            (
                [*right[:4], *(y0[:2] + change / 3)],
                "The slopes are right. Where is h in the sum?",
                "h-left-out",
            ),
            (
                [*np.multiply(3, right[:4]), *right[4:]],
                "Give the slopes without the factor h.",
                "slopes-times-h",
            ),
        ],
        "Finish each slope for both S and I before you find the next trial point.",
        decimals=1,
        parts=("k1", "k2", "k3", "k4", "S", "I"),
        # The rounding of pen work may tip the last digit.
        within=0.1,
    )


def _mended_step() -> Question:
    def result(method: Tableau, middle: Fraction = HALF) -> np.ndarray:
        c = np.array([Fraction(0), middle, middle, Fraction(1)])
        return replace(method, c=c).step(_trial, 1.0, np.array([2.0, 1.0]), 0.4)

    rk4, late = tableau("rk4"), HALF / Fraction(2, 5)
    return Question(
        result(rk4),
        [
            (result(_chained(), late), "Both faults are still there.", "several-slips"),
            (
                result(_chained()),
                "The times are right now. Where are the slopes taken?",
                "trial-points-chained",
            ),
            (
                result(rk4, late),
                "The points are right now. When are the slopes taken?",
                "h-left-out-of-time",
            ),
            (
                result(_rk4_with({4: [0, HALF, 1]})),
                "Look again at the last trial point.",
                "wrong-trial-point",
            ),
        ],
        'For a closer look at your step, run check.step(vet_step, "rk4") in a new cell.',
        parts=("y[0]", "y[1]"),
    )


def _mended_loop() -> Question:
    def truncated(f: Slope, t: float, y: State, h: float) -> State:
        return np.trunc(rk4_step(f, t, y, h))

    def results(*counts: int, step: Step = rk4_step, late: int = 0) -> list[np.ndarray]:
        return [
            solve(_trial, (late * h, (late + n) * h), [9, 5], step, n=n).y[:, -1]
            for h, n in zip((0.2, 0.3, 0.1), counts)  # as in the check cell
        ]

    too_many = "You now take a step too many"
    return Question(
        results(3, 7, 10),
        [
            (results(2, 7, 10, step=truncated), "Both faults are still there.", "several-slips"),
            (
                results(3, 7, 10, step=truncated),
                "One fault is left. Print y after each step.",
                "integer-array",
            ),
            (
                results(2, 7, 10),
                "One fault is left. Print the time at each step.",
                "one-step-too-few",
            ),
            (results(4, 8, 11), f"{too_many}.", "one-step-too-many"),
            (
                results(3, 8, 11),
                f"{too_many} in cases 2 and 3. Print end / h in each case.",
                "one-step-too-many",
            ),
            (
                results(3, 8, 10),
                f"{too_many} in case 2. Print end / h in each case.",
                "one-step-too-many",
            ),
            (
                results(3, 7, 11),
                f"{too_many} in case 3. Ten additions of 0.1 fall short of 1.",
                "one-step-too-many",
            ),
            (
                results(3, 7, 10, late=1),
                "Your clock is a step ahead. It should start at t = 0.",
                "time-one-step-late",
            ),
        ],
        "Print the time and the state at each step. The cases should take 3, 7 and 10 steps.",
        parts=[f"y[{i}] in case {case}" for case in (1, 2, 3) for i in (0, 1)],
    )


def _gaps() -> Question:
    rows = np.array([[1, 2, 1], [1.5, 2, 1.25], [2.5, 3, 2]])  # as in the check cell
    t, y = rows[:, 0], rows[:, 1:].T

    def misses(step: Step = heun_step, t: Any = t[:-1], h: Any = (0.5, 1)) -> np.ndarray:
        h = np.array(h)  # both steps at once
        return (y[:, 1:] - step(_trial, t, y[:, :-1], h)).T

    right, run = misses(), heun_step(_trial, 1.5, heun_step(_trial, 1, y[:, 0], 0.5), 1)
    return Question(
        right,
        [
            (
                -right,
                "The signs are reversed. A gap is the table's row minus the step's result.",
                "sign",
            ),
            (abs(right), "Keep the signs: they say which way a slip went.", "signs-dropped"),
            (
                misses(rk4_step),
                "You always use RK4. Use the `step` that you are given.",
                "wrong-method",
            ),
            (
                misses(h=(0.5, 0.5)),
                "You keep the first h throughout. Each step has its own.",
                "first-h-kept",
            ),
            (
                misses(t=t[1:]),
                "Each step starts at the time of the earlier row.",
                "time-one-step-late",
            ),
            (
                [right[0], y[:, 2] - run],
                "Start each step from the table's row, not from your own.",
                "own-run-for-table-row",
            ),
        ],
        "A row holds the time and then the state: row[0] and row[1:].",
        parts=[f"the gap in y[{i}] at t = {time}" for time in t[1:] for i in (0, 1)],
    )


def _diagnosis(model: SIR, table: np.ndarray, slip: Slip) -> Question:
    day, slopes = H * slip.row, [slip.missing, slip.used]
    gap = table[slip.row, 2] - rk4_step(model, day - H, table[slip.row - 1, 1:], H)[1]
    right = [day, gap, *slopes]
    return Question(
        right,
        [
            (
                [day - H, gap, *slopes],
                "The step starts on that day. Which row does it spoil?",
                "row-before-the-slip",
            ),
            (
                [slip.row, gap, *slopes],
                "That is the number of a row. Give its day.",
                "step-number-as-time",
            ),
            (
                [day, -gap, *slopes],
                "The gap is the table's I minus the I of a correct step.",
                "sign",
            ),
            ([day, gap, *slopes[::-1]], "Give first the slope that was left out.", "wrong-order"),
        ],
        "Only one row has gaps too large for rounding. Find the four slopes of the step that leads "
        "to it, and ask which exchange would change the sum by those gaps.",
        decimals=3,
        parts=("the day", "the gap in I", "the slope left out", "the slope used in its place"),
        # No word on which parts are right, or the slopes could be guessed one at a time.
        accept=lambda given: np.allclose(given, right, rtol=0, atol=0.001),
    )


def _repair(model: SIR, table: np.ndarray, slip: Slip) -> Question:
    y0, row = table[0, 1:], slip.row
    right, one_row, shifted = _table(model, y0, {}), table.copy(), table.copy()
    one_row[row] = right[row]
    shifted[row:] += right[row] - table[row]
    by_euler = _table(model, y0, dict.fromkeys(range(row, STEPS + 1), euler_step))

    def is_repaired(given: list[complex]) -> bool:
        """Steps from rounded rows and from unrounded ones are both right, so judge each step."""
        rows = np.real(given).reshape(right.shape)
        gaps = rows[1:, 1:].T - rk4_step(model, 0, rows[:-1, 1:].T, H)
        same_start = np.allclose([*rows[:, 0], *rows[0]], [*right[:, 0], *right[0]])
        return bool(same_start and np.abs(gaps).max() <= 0.02)

    return Question(
        right,
        [
            (table, "That is the vet's table, slip and all.", "not-repaired"),
            (
                one_row,
                "You mended one row, but the later ones were computed from the faulty one.",
                "later-rows-not-redone",
            ),
            (
                shifted,
                "An error does not keep its size from row to row. Take the steps again.",
                "error-taken-as-constant",
            ),
            (
                by_euler,
                "Your new rows are Euler's. The table is to be RK4 throughout.",
                "wrong-method",
            ),
        ],
        'To find the row, run check.table(repaired, my.model, my.y0, "rk4", tol=1).',
        decimals=2,
        accept=is_repaired,
    )


def _any_tableau() -> Question:
    A = np.array([[0, 0, 0], [1, 0, 0], [HALF / 2, HALF / 2, 0]])  # as in the check cell
    method = Tableau(A, np.array([1, 1, 4]) * Fraction(1, 6), A.sum(axis=1))

    def result(**changes: Any) -> np.ndarray:
        return replace(method, **changes).step(_trial, 1.0, np.array([2.0, 1.0]), 0.4)

    over_h = Fraction(5, 2)
    return Question(
        result(),
        [
            (
                result(A=np.triu(A, -1)),
                "A point uses every earlier slope, not only the newest.",
                "newest-slope-only",
            ),
            (
                result(A=A * 0),
                "Every slope is taken at y. Row i of A leads to point i.",
                "slopes-at-start-point",
            ),
            (
                result(A=A * over_h),
                "The entries of A are fractions of a step. Where is h?",
                "h-left-out",
            ),
            (
                result(c=method.c * 0),
                "Every slope is taken at the time t. What is c for?",
                "slopes-at-start-time",
            ),
            (
                result(c=method.c * over_h),
                "The entries of c are fractions of a step. Where is h?",
                "h-left-out-of-time",
            ),
            (
                result(b=method.b * over_h),
                "The last sum is a slope. Multiply it by h.",
                "h-left-out",
            ),
        ],
        "Start every trial point afresh from y. Beware of `point += ...`, which can change y too.",
        parts=("y[0]", "y[1]"),
    )
