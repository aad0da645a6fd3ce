"""Turning what a user typed into numbers that a solver can rely on."""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

# A state is usually a NumPy array, but a step needs only + and *, so numbers,
# Fractions and sympy expressions work as well.
State = np.ndarray
Model = Callable[..., Any]  # f(t, y, *args), as a user writes it: it may return a list or a number
Slope = Callable[[float, State], State]  # f(t, y), as a step calls it
Step = Callable[[Slope, float, State, float], State]
MultiStep = Callable[[Slope, float, list[State], float], State]
Args = Iterable[object] | None
Names = Iterable[str] | None


def as_fraction(x: float | Fraction) -> Fraction:
    """The fraction that was meant: 0.1 is 1/10, not the nearest binary number."""
    return Fraction(str(x))


def as_number(name: str, x: float, exact: bool = False) -> float:
    """A finite float, or a Fraction if the arithmetic is exact."""
    try:
        finite = math.isfinite(x)
    except TypeError:
        finite = False
    if not finite:
        raise ValueError(f"{name} must be a finite number, but it is {x!r}.")
    return cast(float, as_fraction(x)) if exact else float(x)


def as_step_size(h: float, exact: bool = False) -> float:
    if as_number("h", h) <= 0:
        raise ValueError(f"The step h must be above 0, but it is {h}.")
    return as_number("h", h, exact)


def as_count(name: str, n: float) -> int:
    if as_number(name, n) < 1 or n != int(n):
        raise ValueError(f"{name} must be a whole number, 1 or more, but it is {n}.")
    return int(n)


def as_span(t_span: Sequence[float], exact: bool = False) -> tuple[float, float]:
    if np.shape(t_span) != (2,):
        raise ValueError(
            f"t_span must be the first and last time, such as (0, 100), but it is {t_span!r}."
        )
    start, end = (as_number("Each end of t_span", t, exact) for t in t_span)
    return start, end


def as_times(name: str, t: ArrayLike) -> np.ndarray:
    """One finite time or more, as a row of floats."""
    try:
        times = np.array(t, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        times = np.array([])
    if times.ndim != 1 or times.size == 0 or not np.isfinite(times).all():
        raise ValueError(f"{name} must be a list of finite times, but it is {t!r}.")
    return times


def as_times_within(t_eval: ArrayLike, start: float, end: float) -> np.ndarray:
    times, (low, high) = as_times("t_eval", t_eval), sorted([start, end])
    slack = 8 * sys.float_info.epsilon * max(abs(start), abs(end))
    outside = times[(times < low - slack) | (times > high + slack)]
    if outside.size:
        raise ValueError(f"t_eval has {outside[0]:g}, outside t_span ({low:g} to {high:g}).")
    if (np.diff(times) * (end - start) < 0).any():
        raise ValueError("t_eval must be in order, from the start of t_span to its end.")
    return times


def as_state(y0: ArrayLike) -> np.ndarray:
    """A new array with a row for each equation, so that the caller's y0 is never changed."""
    try:
        y = np.array(y0, ndmin=1)
    except ValueError:  # such as (S0, 1, 0) with one S0 for each run
        y = _rows_of_equal_length(cast(Iterable[ArrayLike], y0))
    if y.dtype.kind in "iub":
        y = y.astype(float)  # an array of integers would cut 0.5 down to 0
    try:
        finite = y.dtype.kind in "fcO" and y.size > 0 and np.isfinite(y.astype(complex)).all()
    except (TypeError, ValueError):
        finite = False
    if not finite:
        raise ValueError(f"y0 must hold a finite number for each equation, but it is {y0!r}.")
    if y.dtype != object:
        return y
    if any(isinstance(x, Rational) and not isinstance(x, int) for x in y.flat):
        return np.frompyfunc(as_fraction, 1, 1)(y)
    return y.astype(float)


def _rows_of_equal_length(y0: Iterable[ArrayLike]) -> np.ndarray:
    try:
        return np.array(np.broadcast_arrays(*y0))
    except ValueError:
        raise ValueError(f"The rows of y0 differ in length: {y0!r}.") from None


def has_fractions(y0: ArrayLike) -> bool:
    """Then the arithmetic is exact, and nothing is to be rounded."""
    return as_state(y0).dtype == object


def as_doubles(y0: ArrayLike) -> np.ndarray:
    """The state in 64-bit floats, or in complex numbers if it has any."""
    y = as_state(y0)
    return y.astype(complex if y.dtype.kind == "c" else float)


def as_type_of(y: np.ndarray, values: ArrayLike, source: str, t: float | None = None) -> np.ndarray:
    """A new array of the values, in y's type. NumPy alone would drop an imaginary part."""
    array = np.array(values, ndmin=1, dtype=object if y.dtype == object else None)
    if array.dtype.kind == "c" and y.dtype.kind != "c":
        if array.imag.any():
            when = "" if t is None else f" at t = {float(t):g}"
            raise ValueError(
                f"y is real, but {source} gave the complex number "
                f"{array[array.imag != 0][0]:.4g}{when}. If that is meant, make the start complex "
                "too, as in [1 + 0j]. If not, look for a power or root of a negative number."
            )
        array = array.real
    return array.astype(y.dtype, copy=False)


def as_args(args: Args) -> tuple[object, ...]:
    if args is None:
        return ()
    if isinstance(args, dict | set | str) or not np.iterable(args):
        raise ValueError(
            f"args must be a tuple of f's further arguments, in order, but it is {args!r}. "
            "Write args=(0.3, 0.1) for two, or args=(0.5,) with its comma for one."
        )
    return tuple(args)


def as_names(names: Names, equations: int) -> tuple[str, ...]:
    """A name for each equation. "S E I R" and "SEIR" are both four names."""
    if names is None:
        return ("y",) if equations == 1 else tuple(f"y[{i}]" for i in range(equations))
    if isinstance(names, str):
        words = [names] if equations == 1 else names.replace(",", " ").split()
        names = list(names) if len(words) == 1 and len(names) == equations else words
    found = tuple(map(str, names)) if np.iterable(names) else ()
    if len(found) != equations or len(set(found)) < equations:
        raise ValueError(
            f"y0 has {equations} values, which need {equations} different names, "
            f"but names is {names!r}."
        )
    return found
