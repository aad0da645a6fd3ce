"""A step taken apart, as you would lay it out on paper."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context
from fractions import Fraction
from functools import partial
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
from sirlab.ode.error_messages import checked, with_speeds_checked
from sirlab.ode.methods import Method, Model, MultiStep, Slope, State, Step, as_method
from sirlab.ode.multistep import History
from sirlab.ode.problem import Problem
from sirlab.ode.starting import Start, is_implicit, starting_step

if TYPE_CHECKING:
    import pandas as pd

MAX_STEPS = 10_000  # Every stage of every step is kept, for a person to read.

Stage = tuple[str, float, State]  # its label, its time and its numbers
Advance = Callable[[float, State, float], State]  # a step that has its f already


def worksheet(
    f: Model,
    y0: ArrayLike,
    method: str | Step | MultiStep,
    *,
    h: float,
    steps: int = 1,
    t0: float = 0,
    digits: int | None = None,
    args: Args = (),
    names: Names = None,
    start: Start = None,
) -> "pd.DataFrame":
    """Every number that a method writes down, found by watching it call f.

    Each step has the rows "point 1", "slope 1", "point 2", "slope 2", ... and "result":
    slope i is f at point i. The columns are t and the equations.

    If y0 holds Fractions the arithmetic is exact. With `digits`, every row is rounded to
    that many significant digits before it is used, as when you copy from a calculator.
    `args`, `names` and `start` are as for `solve`.

    A multistep step lists its old states as points, newest first, with their slopes.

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

    chosen = as_method(method).require("A worksheet", "explicit", "symplectic", "multistep")
    if start is not None and chosen.kind != "multistep":
        raise ValueError(f"start is for multistep methods, and {chosen.title} is not one.")
    exact = has_fractions(y0)
    h, t0, steps = as_step_size(h, exact), as_number("t0", t0, exact), as_count("steps", steps)
    digits = None if digits is None else as_count("digits", digits)
    problem = Problem(f, t0, y0, args, names)
    if problem.y0.ndim > 1:
        raise ValueError("A worksheet shows one run. Give single numbers for y0 and the rates.")
    if steps > MAX_STEPS:
        raise ValueError(f"steps is {steps:,}, and a worksheet holds {MAX_STEPS:,}. Use solve.")

    stages: list[Stage] = []
    if chosen.kind == "multistep":
        step = _multistep(chosen, start, problem, h, stages, digits)
    else:
        step = _one_step(chosen, problem, stages, digits)

    rows: dict[tuple[int, str], list[float]] = {}
    y = _rounded(problem.y0, digits)
    for n in range(steps):
        t = t0 + n * h
        with np.errstate(all="ignore"):
            y = step(t, y, h)
        y = _rounded(y, digits)
        problem.warn_if_impossible(y, t + h, h)
        stages.append(("result", t0 + (n + 1) * h, y))
        rows |= {(n + 1, label): [time, *values] for label, time, values in stages}
        stages.clear()
    index = pd.MultiIndex.from_tuples(rows, names=["step", "stage"])
    return pd.DataFrame(list(rows.values()), index, ["t", *problem.names])


def _noting(f: Slope, stages: list[Stage], digits: int | None) -> Slope:
    """The same f, but it notes in `stages` each point that it is given and the slope there."""

    def noting_f(t: float, y: State) -> State:
        i = len(stages) // 2 + 1
        point = _rounded(y, digits)
        slope = _rounded(f(t, point.copy()), digits)
        stages.extend([(f"point {i}", t, point), (f"slope {i}", t, slope)])
        return slope.copy()

    return noting_f


def _one_step(method: Method, f: Problem, stages: list[Stage], digits: int | None) -> Advance:
    step = method.step
    if method.kind == "symplectic":  # A rounded slope differs from the speed in its last digit.
        step = with_speeds_checked(step, 10.0 ** (1 - min(digits or 7, 7)))
    # The guesses of a search for a root are not worth listing, and rounding would stall it.
    return partial(checked(step), f if method.kind == "implicit" else _noting(f, stages, digits))


def _multistep(
    method: Method, start: Start, f: Problem, h: float, stages: list[Stage], digits: int | None
) -> Advance:
    first_step = _one_step(as_method(starting_step(method, start, f, h)), f, stages, digits)
    noting_f = _noting(f, stages, digits)
    history, searches = History(noting_f, method.states, slack=h / 1e6), is_implicit(method)

    def advance(t: float, y: State, h: float) -> State:
        history.add(t, y)
        if len(history.points) < method.states:
            return first_step(t, y, h)
        history.slopes.extend([noting_f(*point) for point in reversed(history.points)][::-1])
        return checked(method.step)(f if searches else history, t, history.ys, h)

    return advance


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
