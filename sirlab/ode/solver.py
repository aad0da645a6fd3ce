"""The loops that repeat a step."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Args, MultiStep, Names, has_fractions
from sirlab.ode.batch import faster_for_many_runs
from sirlab.ode.error_messages import checked, with_speeds_checked
from sirlab.ode.grid import Grid, make_grid
from sirlab.ode.kept_states import Results
from sirlab.ode.methods import Method, Model, Step, as_method
from sirlab.ode.multistep import History
from sirlab.ode.problem import Problem
from sirlab.ode.solution import Solution
from sirlab.ode.starting import Start, shorter_step, starting_step

__all__ = ["Grid", "solve"]


def solve(
    f: Model,
    t_span: Sequence[float],
    y0: ArrayLike,
    method: str | Step | MultiStep = "rk4",
    *,
    h: float | None = None,
    n: int | None = None,
    t_eval: ArrayLike | None = None,
    args: Args = (),
    names: Names = None,
    start: Start = None,
) -> Solution:
    """Solve y' = f(t, y) with steps of one size.

    Parameters
    ----------
    f : function f(t, y), or f(t, y, *args)
        Returns one slope for each equation. If its parameters are arrays, every run is solved.
    t_span : (start, end)
    y0 : number, or array of shape (equations,) or (equations, runs)
        The state at the start. Complex numbers, float32 and Fractions keep their type.
    method : a name from the table in `methods`, such as "euler", "rk4" or "ab2", or your own
        step(f, t, y, h), or step(f, t, ys, h) for a multistep method
    h, n : the size of a step, or the number of steps. Give one of them.
        If h does not divide the span, the last step is shorter.
    t_eval : times to store, in order. By default, every step.
        It does not alter the steps: a time between two is reached by a short step to the side.
    args : further arguments of f, such as (beta, gamma)
    names : a name for each equation, for tables and legends
    start : what takes a multistep method's first steps. It is RK4, unless you give another
        one-step method, or a list of the states that follow y0.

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
    chosen = as_method(method)  # its step, such as rk4_step, and what kind of method it is
    if start is not None and chosen.kind != "multistep":
        raise ValueError(f"start is for multistep methods, and {chosen.title} is not one.")
    with np.errstate(all="ignore"):  # so that an overflow gives one warning, not hundreds
        if chosen.kind == "multistep":
            return _multistep_loop(chosen, start, problem, grid, t_eval)
        return _one_step_loop(prepared(chosen, problem), problem, grid, t_eval)


def _one_step_loop(step: Step, f: Problem, grid: Grid, t_eval: ArrayLike | None) -> Solution:
    results = Results(f, step, grid, t_eval)  # an empty row for each time that is wanted
    t, y = grid.start, f.y0
    for h, t_next in grid.each_step(until=results.times[-1]):
        results.save(t, y, before=t_next)  # y, and any wanted time inside the coming step
        y = step(f, t, y, h)
        t = t_next
        f.warn_if_impossible(y, t, h)
    results.save(t, y)
    return results.solution()


def _multistep_loop(
    method: Method, start: Start, problem: Problem, grid: Grid, t_eval: ArrayLike | None
) -> Solution:
    step, first_step = checked(method.step), checked(starting_step(method, start, problem, grid.h))
    short_step = checked(shorter_step(method))
    results = Results(problem, short_step, grid, t_eval)
    f = History(problem, method.states, grid.slack)  # called like f, and reuses the old slopes
    t, y = grid.start, problem.y0
    for h, t_next in grid.each_step(until=results.times[-1]):
        results.save(t, y, before=t_next)
        f.add(t, y)
        ys = f.ys
        if h != grid.h:  # The last step is shorter, and the formula needs equal ones.
            y = short_step(f, t, y, h)
        elif len(ys) < method.states:
            y = first_step(f, t, y, h)
        else:
            y = step(f, t, ys, h)
        t = t_next
        problem.warn_if_impossible(y, t, h)
    results.save(t, y)
    return results.solution()


def prepared(method: Method, problem: Problem) -> Step:
    """Its step, tuned if there are many runs, and checked wherever a mistake is possible."""
    if tuned := faster_for_many_runs(method.step, problem):
        return tuned
    if method.kind == "symplectic":
        return checked(with_speeds_checked(method.step))
    is_safe = method.kind == "explicit" and problem.y0.dtype == float
    return method.step if is_safe else checked(method.step)
