"""The formulas of one row, found by calling the step and f on references to cells."""

from collections.abc import Callable

import numpy as np
from openpyxl.utils import get_column_letter

from sirlab.data.spreadsheets.cell_formula import Formula, NoFormula, as_formula
from sirlab.ode.methods import Model, State

MAX_SLOPES = 30  # Each slope adds columns to the sheet, and RK4 takes only 4.


class NoFormulaForF(ValueError):
    """It is the model, and not the step, that cannot be written as formulas."""


class Row:
    """`columns` holds each heading and its formula. `result` is the state for the row below."""

    def __init__(
        self,
        f: Model,
        step: Callable[..., State],
        names: tuple[str, ...],
        y0: np.ndarray,
        h: Formula,
    ) -> None:
        self.f, self.names, self.slopes = f, names, 0
        self.columns: list[tuple[str, Formula]] = []
        t = self._column("t", 0.0)
        y = np.array([self._column(name, x) for name, x in zip(names, y0)])
        self.next_t = t + h
        self.result = [as_formula(x) for x in np.ravel(step(self._slope, t, y, h))]

    def _column(self, heading: str, content: Formula | float) -> Formula:
        """Add a column, and return a reference to it."""
        formula = as_formula(content)
        self.columns.append((heading, formula))
        return Formula(f"{get_column_letter(len(self.columns))}{{row}}", formula.value)

    def _point(self, name: str, x: Formula | float) -> Formula:
        """A number at which a slope is taken. It needs a column unless it already has one."""
        formula = as_formula(x)
        in_a_cell = formula.text.removesuffix("{row}").isalpha()
        return formula if in_a_cell else self._column(f"{name} for k{self.slopes}", formula)

    def _slope(self, t: Formula, y: State) -> np.ndarray:
        self.slopes += 1
        if self.slopes > MAX_SLOPES:
            raise NoFormula(f"takes over {MAX_SLOPES} slopes")
        t = self._point("t", t)
        point = np.array([self._point(name, x) for name, x in zip(self.names, np.ravel(y))])
        try:
            found = list(np.array(self.f(t, point), dtype=object, ndmin=1))
            slopes = [as_formula(x) for x in np.hstack(found)]  # A slope may be an array of one.
        except (TypeError, ValueError, AttributeError) as error:
            raise NoFormulaForF(f"Cannot write f as formulas: it {_reason(error)}.") from error
        headings = [f"k{self.slopes} of {name}" for name in self.names]
        return np.array(list(map(self._column, headings, slopes)))


def _reason(error: BaseException) -> str:
    """Our own words, if NumPy has only wrapped them in its own."""
    for cause in (error, error.__cause__, error.__context__):
        if isinstance(cause, NoFormula):
            return str(cause)
    return f"does something that has no formula here ({error})"
