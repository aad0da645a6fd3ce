"""The loop that repeats a step."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Args, Names, has_fractions
from sirlab.ode.batch import faster_for_many_runs
from sirlab.ode.error_messages import checked
from sirlab.ode.grid import Grid, make_grid
from sirlab.ode.kept_states import Results
from sirlab.ode.methods import Model, Step, as_step
from sirlab.ode.problem import Problem
from sirlab.ode.solution import Solution

__all__ = ["Grid", "solve"]


def solve(
    f: Model,
    t_span: Sequence[float],
    y0: ArrayLike,
    method: str | Step = "rk4",
    *,
    h: float | None = None,
    n: int | None = None,
    t_eval: ArrayLike | None = None,
    args: Args = (),
    names: Names = None,
) -> Solution:
    """Solve y' = f(t, y) with steps of one size.

    Parameters
    ----------
    f : function f(t, y), or f(t, y, *args)
        Returns one slope for each equation. If its parameters are arrays, every run is solved.
    t_span : (start, end)
    y0 : number, or array of shape (equations,) or (equations, runs)
        The state at the start. Complex numbers, float32 and Fractions keep their type.
    method : "euler", "heun", "midpoint", "rk4", "backward_euler", or a step(f, t, y, h)
    h, n : the size of a step, or the number of steps. Give one of them.
        If h does not divide the span, the last step is shorter.
    t_eval : times to store, in order. By default, every step.
        It does not alter the steps: a time between two is reached by a short step to the side.
    args : further arguments of f, such as (beta, gamma)
    names : a name for each equation, for tables and legends

    Returns
    -------
    Solution, with `t` of shape (times,) and `y` of shape (equations, [runs,] times).

    Examples
    --------
    >>> solve(lambda t, y, k: -k * y, (0, 1), 8, "euler", h=0.5, args=(1,)).y
    array([[8., 4., 2.]])
    """
    grid = make_grid(t_span, h, n, exact=has_fractions(y0))  # where the steps begin and end
    problem = Problem(f, grid.start, y0, args, names)  # called like f, and counts the calls
    step = prepared(as_step(method), problem)  # such as rk4_step, from methods.py
    results = Results(problem, step, grid, t_eval)  # an empty row for each time that is wanted

    t, y = grid.start, problem.y0
    with np.errstate(all="ignore"):  # so that an overflow gives one warning, not hundreds
        for h, t_next in grid.each_step(until=results.times[-1]):
            results.save(t, y, before=t_next)  # y, and any wanted time inside the coming step
            y = step(problem, t, y, h)
            t = t_next
            problem.warn_if_impossible(y, t, h)
        results.save(t, y)
    return results.solution()


def prepared(step: Step, problem: Problem) -> Step:
    """The same step, tuned if there are many runs, and otherwise checked for mistakes."""
    tuned = faster_for_many_runs(step, problem)
    return checked(step) if tuned is None else tuned
