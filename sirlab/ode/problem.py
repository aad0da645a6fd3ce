"""A user's f, in the form that a step expects.

Any function f(t, y) will do. It may also carry, as `SIR` does:

    names             one name for each equation
    fresh_slopes      True if every call returns a new array, and leaves y alone
    check_start(y0)   raises or warns if the start makes no sense
    fault(y)          a few words on what is impossible about a state with a negative, or None
    truth(y0, t)      the true states at the times t, or None if it cannot say
    for_runs(slice)   a quicker f for some of many runs, or None
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Args, Names, as_args, as_names, as_state
from sirlab.ode.error_messages import as_slope, checked, first_slope, require_arguments, warn
from sirlab.ode.methods import Model, Slope, State, Step


class Problem:
    """Stands in for f: passes on `args`, counts the calls, and makes each slope an array like y."""

    def __init__(
        self, f: Model, t0: float, y0: ArrayLike, args: Args = (), names: Names = None
    ) -> None:
        y, args = as_state(y0), as_args(args)
        require_arguments(f, args)
        if hasattr(f, "check_start"):
            f.check_start(y)
        self.model, self.f = f, _with_two_arguments(f, args, y.size)
        self.names = as_names(getattr(f, "names", None) if names is None else names, len(y))
        self.t0, self.nfev, self.warned = t0, 0, False
        # Any other f may change y, or refill one array.
        self.must_copy = not getattr(f, "fresh_slopes", False)
        self.first_slope = first_slope(self.f, t0, y)
        # Arrays of parameters show as extra axes of the slope. Every run gets its own start.
        runs = self.first_slope.shape[1:]
        self.y0 = np.array([np.broadcast_to(row, runs) for row in y]) if runs else y

    def __call__(self, t: float, y: State) -> np.ndarray:
        self.nfev += 1
        if self.nfev == 1 and t == self.t0 and np.array_equal(y, self.y0):
            return self.first_slope.copy()  # so that f is called just nfev times
        try:
            slope = self.f(t, np.array(y) if self.must_copy else y)
        except OverflowError:  # math.exp raises where np.exp returns inf
            slope = np.full(self.y0.shape, np.nan)
        y0 = self.y0
        if type(slope) is np.ndarray and slope.shape == y0.shape and slope.dtype is y0.dtype:
            return slope.copy() if self.must_copy else slope
        if (slope := as_slope(slope, t, y0)).shape != y0.shape:
            raise ValueError(
                f"f returned a column or a table, of shape {self.first_slope.shape}, for a flat y. "
                "It must return one number for each equation: try np.ravel on its result."
            )
        return slope

    def advance(self, step: Step, t: float, y: np.ndarray, h: float) -> np.ndarray:
        """Take one step with every check, and leave y as it was."""
        y_next = checked(step)(self, t, y, h)
        self.warn_if_impossible(y_next, t + h, h)
        return y_next

    def warn_if_impossible(self, y: np.ndarray, t: float, h: float) -> None:
        """Warn, once, of an overflow, or of a negative number where the model forbids one."""
        if self.warned or _is_finite_and_not_negative(y):
            return
        fault = None
        if y.dtype != object and not np.isfinite(y).all():
            fault = "the numbers are no longer finite"
        elif hasattr(self.model, "fault"):
            fault = self.model.fault(y)
        if fault:
            self.warned = True
            cause = f"The step h = {float(abs(h)):g} is probably too long: try a shorter one."
            if y.dtype != object and not np.isfinite(self.first_slope).all():
                cause = "f is not finite even at the start, so look at f and y0."
            returned = "The numbers are returned as computed."
            warn(f"At t = {float(t):g}, {fault}. {cause} {returned}", RuntimeWarning)

    inspect = warn_if_impossible  # the name that older programs call


def _with_two_arguments(f: Model, args: tuple[object, ...], numbers: int) -> Slope:
    def of_one_equation(t: float, y: np.ndarray) -> State:
        try:
            return f(t, y, *args)
        except TypeError:  # it wants a plain number, for math.sin(y) perhaps
            return f(t, np.ravel(y)[0], *args)

    if numbers == 1:
        return of_one_equation
    return (lambda t, y: f(t, y, *args)) if args else f


def _is_finite_and_not_negative(y: np.ndarray) -> bool:
    if y.dtype.kind != "f":
        return False
    if y.ndim > 1 or len(y) > 20:  # For many numbers, NumPy is quicker than Python.
        return bool(y.min() >= 0 and y.max() < math.inf)
    values = y.tolist()  # for a few numbers, Python is quicker than NumPy
    return min(values) >= 0 and sum(values) < math.inf
