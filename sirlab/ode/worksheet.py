"""A step taken apart, as you would lay it out on paper."""

from decimal import ROUND_HALF_UP, Context
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import (
    Args,
    Names,
    as_count,
    as_fraction,
    as_number,
    as_step_size,
    has_fractions,
)
from sirlab.ode.methods import Model, Slope, State, Step, as_step, backward_euler_step
from sirlab.ode.problem import Problem

if TYPE_CHECKING:
    import pandas as pd

MAX_STEPS = 10_000  # Every stage of every step is kept, for a person to read.


def worksheet(
    f: Model,
    y0: ArrayLike,
    method: str | Step,
    *,
    h: float,
    steps: int = 1,
    t0: float = 0,
    digits: int | None = None,
    args: Args = (),
    names: Names = None,
) -> "pd.DataFrame":
    """Every number that a method writes down, found by watching it call f.

    Each step has the rows "point 1", "slope 1", "point 2", "slope 2", ... and "result":
    slope i is f at point i. The columns are t and the equations.

    If y0 holds Fractions the arithmetic is exact. With `digits`, every row is rounded to
    that many significant digits before it is used, as when you copy from a calculator.
    `args` and `names` are as for `solve`.

    >>> worksheet(lambda t, y: -y, 8, "heun", h=0.5)  # doctest: +NORMALIZE_WHITESPACE
                    t    y
    step stage
    1    point 1  0.0  8.0
         slope 1  0.0 -8.0
         point 2  0.5  4.0
         slope 2  0.5 -4.0
         result   0.5  5.0
    """
    import pandas as pd

    step = as_step(method)
    if step is backward_euler_step:
        raise ValueError(
            "Backward Euler solves an equation, so it has no slopes to list. Use solve."
        )
    exact = has_fractions(y0)
    h, t0, steps = as_step_size(h, exact), as_number("t0", t0, exact), as_count("steps", steps)
    digits = None if digits is None else as_count("digits", digits)
    problem = Problem(f, t0, y0, args, names)
    if problem.y0.ndim > 1:
        raise ValueError("A worksheet shows one run. Give single numbers for y0 and the rates.")
    if steps > MAX_STEPS:
        raise ValueError(f"steps is {steps:,}, and a worksheet holds {MAX_STEPS:,}. Use solve.")

    rows: dict[tuple[int, str], list[float]] = {}
    y = _rounded(problem.y0, digits)
    for n in range(steps):
        stages: list[tuple[str, float, State]] = []
        with np.errstate(all="ignore"):
            y = problem.advance(_recording(step, stages, digits), t0 + n * h, y, h)
        stages.append(("result", t0 + (n + 1) * h, y))
        rows |= {(n + 1, label): [t, *values] for label, t, values in stages}
    index = pd.MultiIndex.from_tuples(rows, names=["step", "stage"])
    return pd.DataFrame(list(rows.values()), index, ["t", *problem.names])


def _recording(step: Step, stages: list[tuple[str, float, State]], digits: int | None) -> Step:
    """The same step, but it notes in `stages` each point it visits and the slope there."""

    def recording_step(f: Slope, t: float, y: State, h: float) -> State:
        def noting_f(t: float, y: State) -> State:
            i = len(stages) // 2 + 1
            point = _rounded(y, digits)
            slope = _rounded(f(t, point.copy()), digits)
            stages.extend([(f"point {i}", t, point), (f"slope {i}", t, slope)])
            return slope.copy()

        result = step(noting_f, t, y, h)
        return None if result is None else _rounded(result, digits)

    return recording_step


def _rounded(y: State, digits: int | None) -> np.ndarray:
    """A copy of y, rounded in decimal with halves going up, as people do."""
    y = np.array(y, ndmin=1)
    if digits is None:
        return y
    calculator = Context(prec=digits, rounding=ROUND_HALF_UP)
    for i, x in enumerate(y):
        if isinstance(x, Fraction) or np.isfinite(x):
            y[i] = Fraction(calculator.divide(*as_fraction(x).as_integer_ratio()))
    return y
