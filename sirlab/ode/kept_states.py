"""Keeping the states that `solve` is asked for."""

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import as_number, as_times_within
from sirlab.ode.grid import Grid
from sirlab.ode.methods import Step
from sirlab.ode.problem import Problem
from sirlab.ode.solution import Solution, require_storable


class Results:
    """A row for each wanted time, filled in as the steps go by."""

    def __init__(self, f: Problem, step: Step, grid: Grid, t_eval: ArrayLike | None) -> None:
        self.f, self.step, self.grid = f, step, grid
        require_storable((grid.steps + 1 if t_eval is None else np.size(t_eval)) * f.y0.size)
        self.times = _wanted_times(t_eval, grid, exact=f.y0.dtype == object)
        self.states = np.empty((len(self.times), *f.y0.shape), f.y0.dtype)
        self.filled, self.keeps_all = 0, t_eval is None

    def save(self, t: float, y: np.ndarray, before: float | None = None) -> None:
        """y is the state at t. Fill in the wanted times that come `before` a time, or all left."""
        if self.keeps_all:
            self.states[self.filled] = y
            self.filled += 1
            return
        while self.filled < len(self.times):
            wanted = self.times[self.filled]
            if before is not None and not self.grid.is_earlier(wanted, before):
                return
            if abs(wanted - t) <= self.grid.slack:
                self.states[self.filled] = y
            else:  # a short step to the side, which the run itself does not go on from
                self.states[self.filled] = self.f.advance(self.step, t, y, wanted - t)
            self.filled += 1

    def solution(self) -> Solution:
        y = np.moveaxis(self.states, 0, -1)  # time goes last, as in SciPy
        return Solution(np.array(self.times), y, self.f.nfev, self.f.names)


def _wanted_times(t_eval: ArrayLike | None, grid: Grid, exact: bool) -> list[float]:
    if t_eval is None:
        return [grid.time(i) for i in range(grid.steps + 1)]
    times = as_times_within(t_eval, float(grid.start), float(grid.end))
    return [as_number("t_eval", t, exact) for t in np.ravel(t_eval)] if exact else times.tolist()
