"""The project's table: the right method, and accurate over the whole span."""

import os
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.epidemic.reference import reference_solution
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.causes import Cause, joined
from sirlab_course.checks.tables import check_table
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.first_row import from_the_start
from sirlab_course.checks.tables.trajectory import Trajectory
from sirlab_course.checks.verdict import Verdict, blank, check_failed, unreadable, wrong

# Every student can meet these in 41 rows of RK4, or 401 of a second-order method.
DAYS, ACCURACY = 40, 0.5
SPELLINGS = {
    "euler": r"(forward|explicit)?eulers?",
    "heun": r"heuns?|improvedeuler",
    "midpoint": r"midpoint",
    "rk4": r"rk4|(classical)?rungekutta4?",
}
# Advice from check.table that needs an option which this question does not have.
REWORDED = {
    r"Give a file's name": "Give pasted text",
    r"Say which mark is the decimal one.*": "Print four decimals, which can be read only one way.",
}


def columns(table: Any) -> np.ndarray:
    """The columns t, S, I and R of a table, whether it is pasted text or rows."""
    if _is_missing(table):
        raise ValueError("There is no table yet. Answer question 1a, and run its cell first.")
    given = _read(_unambiguous(table))
    return np.vstack([given.t, given.y])


def _read(table: object) -> Trajectory:
    from sirlab_course.checks.tables.read_trajectory import as_trajectory  # pandas is slow to load

    return as_trajectory(table, len(SIR.names), SIR.names)


def _unambiguous(table: Any) -> Any:
    """In a school, 839,125 is not thousands. A fourth decimal tells the reader so."""
    try:
        _read(table)
    except ValueError as reason:
        if isinstance(table, str) and "decimals or thousands" in str(reason):
            return re.sub(r"\d[.,]\d{3}(?![\d.,])", r"\g<0>0", table)
    return table


def _is_missing(value: Any) -> bool:
    return value is ... or value is None or (isinstance(value, str) and not value.strip(". \n"))


@dataclass(frozen=True, kw_only=True)
class Forecast(Question):
    """Its answer is (method, table): that method's steps, accurate over the whole span."""

    model: SIR
    y0: tuple[int, int, int]

    def judge(self, value: Any, title: str) -> Verdict:
        """Never raises, whatever the value is."""
        try:
            name, table = value
            if _is_missing(name) and _is_missing(table):
                return blank(title)
            _require_contents(table)
            return self._judge_table(_method(name), _unambiguous(table))
        except ValueError as reason:
            return unreadable(str(reason))
        except Exception as error:
            return check_failed(error)

    def _judge_table(self, method: str, table: Any) -> Verdict:
        model, y0 = self.model, self.y0
        verdict = check_table.table(
            table, model, y0, method, tol=ACCURACY / model.N, every_step=True
        )
        report = verdict.message
        for advice, ours in REWORDED.items():
            report = re.sub(advice, ours, report)
        if not verdict:
            return Verdict(verdict.status, report, verdict.cause)
        given = _read(table)
        faults = [_span_fault(given), _digits_fault(given) or _accuracy_fault(given, model, y0)]
        if any(faults):
            return wrong(joined(faults))
        return Verdict("passed", report)


def _require_contents(table: Any) -> None:
    if _is_missing(table):
        raise ValueError("Still to fill in: the table.")
    is_name = isinstance(table, os.PathLike) or (isinstance(table, str) and "\n" not in table)
    if is_name or hasattr(table, "read"):
        raise ValueError(
            "Give the table itself, since no other file is handed in. Paste it between triple "
            "quotation marks, with one row on each line."
        )


def _method(name: Any) -> str:
    word = re.sub(r"[\W_]|method|rule|step", "", str(getattr(name, "__name__", name)).lower())
    for method, spelling in SPELLINGS.items():
        if re.fullmatch(spelling, word):
            return method
    raise ValueError('Name your method: "euler", "heun" (improved Euler), "midpoint" or "rk4".')


def _span_fault(given: Trajectory) -> str:
    first, last = given.t[[0, -1]]
    if last >= DAYS - 1e-3:  # a clock that adds up its steps may fall just short
        return ""
    lost = len(given.t) > 1 and DAYS - last < 1.5 * (given.t[1] - first)
    cause = "Is your loop one step short?" if lost else "Run for longer, or paste the rest."
    text = f"The table stops on day {last:g}, and it must reach day {DAYS}. {cause}"
    return Cause(text, "one-step-too-few" if lost else "stops-early")


def _digits_fault(given: Trajectory) -> str:
    if np.median(given.last_place[0]) < 0.02:
        return ""
    return Cause(
        "There are too few digits to tell one method from another. Print at least two decimals.",
        "too-few-digits",
    )


def _accuracy_fault(given: Trajectory, model: SIR, y0: Any) -> str:
    start = from_the_start(given, Equations(model, np.array(y0, float)), None).t[0]
    if start != 0:
        return Cause(
            f"The table has the start on day {start:g}. The clock starts at 0.", "wrong-start"
        )
    errors = np.abs(given.y - reference_solution(model, y0, given.t).y)
    if errors.max() <= ACCURACY:
        return ""
    m, row = np.unravel_index(np.argmax(errors), errors.shape)
    return Cause(
        f"The rows follow your method, but {'SIR'[m]} is out by {errors.max():.3g} pupils on day "
        f"{given.t[row]:g}, and only {ACCURACY} is allowed. Take a shorter step, or a method of "
        "higher order.",
        "step-too-long",
    )
