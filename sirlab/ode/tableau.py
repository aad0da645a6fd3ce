"""The Butcher tableau of a step function, and the order that it proves."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Slope, State, Step, as_method
from sirlab.ode.trees import Tree, density, formula, stage_weights, trees

if TYPE_CHECKING:
    import pandas as pd

MAX_ORDER = 10  # The number of conditions more than doubles with each further order.
ROUNDING = 1e-11  # coefficients such as sqrt(2) reach us as floats


@dataclass(frozen=True, eq=False, repr=False)
class Tableau:
    """An explicit Runge-Kutta method, as arrays of Fractions.

    Slope i is taken at time t + c[i] h and at y + h sum_j A[i, j] k_j.
    The step returns y + h sum_j b[j] k_j.
    """

    A: np.ndarray
    b: np.ndarray
    c: np.ndarray

    @property
    def order(self) -> int:
        """The largest p, up to 10, for which every condition through order p holds."""
        for p in range(1, MAX_ORDER + 1):
            if not all(self._condition(tree)[2] for tree in trees(p)):
                return p - 1
        return MAX_ORDER

    def conditions(self, through: int = 5) -> "pd.DataFrame":
        """The order conditions: what each sum comes to, and what it must be."""
        import pandas as pd

        if through not in range(1, MAX_ORDER + 1):
            raise ValueError(f"through must be an order from 1 to {MAX_ORDER}, not {through}.")
        rows = [
            (p, formula(tree), *self._condition(tree))
            for p in range(1, through + 1)
            for tree in trees(p)
        ]
        return pd.DataFrame(rows, columns=["order", "condition", "value", "required", "holds"])

    def _condition(self, tree: Tree) -> tuple[Fraction, Fraction, bool]:
        row_sums = self.A.sum(axis=1)
        leaves = [self.c] if max(abs(row_sums - self.c)) < ROUNDING else [self.c, row_sums]
        required = Fraction(1, density(tree))
        values = [self.b @ v for v in stage_weights(tree, self.A, leaves)]
        worst = max(values, key=lambda value: abs(value - required))
        return worst, required, abs(worst - required) < ROUNDING

    def step(self, f: Slope, t: float, y: State, h: float) -> State:
        """One step of the method that this tableau describes."""
        k: list[State] = []
        for c, row in zip(self.c, self.A):
            k.append(f(t + h * c.numerator / c.denominator, y + h * _combine(row, k)))
        return y + h * _combine(self.b, k)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tableau) and self._rows() == other._rows()

    def _rows(self) -> list[list[str]]:
        stages = [
            [c, *row[:i], *[""] * len(row[i:])] for i, (c, row) in enumerate(zip(self.c, self.A))
        ]
        return [[str(x) for x in row] for row in [*stages, ["", *self.b]]]

    def __repr__(self) -> str:
        rows = self._rows()
        width = max(len(x) for row in rows for x in row)
        lines = [f"{c:>{width}} | " + "  ".join(x.rjust(width) for x in row) for c, *row in rows]
        lines.insert(-1, "-" * width + "-+" + "-" * (len(lines[-1]) - width - 2))
        return "\n".join(line.rstrip() for line in lines)

    def _repr_latex_(self) -> str:
        *stages, last = (" & ".join(row) + r" \\ " for row in self._rows())
        body = "".join(stages) + r"\hline " + last
        return rf"$\begin{{array}}{{c|{'c' * len(self.b)}}} {body} \end{{array}}$"


def _combine(coefficients: np.ndarray, slopes: list[State]) -> Any:
    # Multiplying by the Fraction itself would turn an array of floats into one of objects.
    return sum(k * a.numerator / a.denominator for a, k in zip(coefficients, slopes))


def as_rational(x: float) -> Fraction:
    """The simple fraction that a float stands for, or else one that matches all its digits."""
    for largest in (10**3, 10**6):  # Simple ones come first, and 4e-15 allows for round-off.
        if abs((simple := Fraction(x).limit_denominator(largest)) - x) < 4e-15 * max(1, abs(x)):
            return simple
    return Fraction(x).limit_denominator(10**12)


def from_weights(W: np.ndarray, c: np.ndarray, used: list[int]) -> Tableau:
    """The tableau of the used stages, from one equation's share of `probe.weights`."""
    rational = np.frompyfunc(as_rational, 1, 1)
    return Tableau(rational(W[used][:, used]), rational(W[-1, used]), rational(c[used]))


def tableau(step: str | Step) -> Tableau:
    """Find the Butcher tableau of a step function, or of a named method, by calling it.

    Raises ValueError if the step is not an explicit Runge-Kutta method.

    >>> tableau("heun")
      0 |
      1 |   1
    ----+---------
        | 1/2  1/2
    >>> tableau("rk4").order
    4
    """
    method = as_method(step, may_call=True)
    try:
        if method.kind not in ("explicit", "own"):
            raise probe.NotExplicit(f"{method.title} is one of the {method.kind} methods")
        return _recover(method.step)
    except probe.NotExplicit as reason:
        raise ValueError(f"This step is not an explicit Runge-Kutta method: {reason}.") from None


def _recover(step: Step) -> Tableau:
    size = probe.equations_taken(step)
    stages = probe.stage_of_each_call(step, size)
    if not stages:
        raise probe.NotExplicit("it never calls f")
    W = probe.weights(step, stages, size=size)
    if not np.isfinite(W).all():
        raise probe.NotExplicit("it does not return a finite weighted sum of slopes")
    if not (used := probe.used_stages(W)):
        raise probe.NotExplicit("its result uses no slope")
    c = probe.replay(step, stages, np.zeros(max(stages) + 1), 0.0, 0.0, 1.0, size).times
    found = from_weights(W[0], c, used)

    # The probe saw only t = 0, y = 0 and h = 1. The tableau must match the step elsewhere too.
    for t, y, h in [(0.7, [0.3, 1.1, -0.8], 0.45), (-1.3, [-2.0, 0.4, 1.7], 1.6)]:
        its, ours = (
            probe.trace(s, probe.sample_slope, t, y, h, size).points[-1] for s in (step, found.step)
        )
        if not np.allclose(its, ours, rtol=1e-9, atol=1e-9):  # This allows for round-off.
            raise probe.NotExplicit(
                "no one set of weights gives its result for every equation, time and step size"
            )
    return found
