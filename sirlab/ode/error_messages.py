"""Saying what is wrong with a user's f or step, where Python's own error would not."""

import inspect
import math
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from sirlab.ode.arguments import as_type_of
from sirlab.ode.methods import Model, Slope, Step

MAX_DIGITS = 4000  # Python will not print a whole number much longer than this

SWAPPED = (
    "f seems to take its arguments as f(y, t), the order of odeint. "
    "Write it as f(t, y), with the time first."
)


def is_ours(module: object) -> bool:
    """Whether the module of this name belongs to the library, the course or its problems."""
    return str(module).partition(".")[0] in ("sirlab", "sirlab_course", "sirlab_problems")


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn, pointing at the user's line and not at one inside sirlab."""
    frame, level = inspect.currentframe(), 1
    while frame and is_ours(frame.f_globals.get("__name__")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def require_arguments(f: Model, args: tuple[object, ...]) -> None:
    """f must take t, then y, then just as many more as `args` holds."""
    if not callable(f):
        raise ValueError(f"f must be a function f(t, y), but it is {f!r}.")
    try:
        names = list(inspect.signature(f).parameters)
        # A decorator may supply some arguments, so count those of the outermost function.
        signature = inspect.signature(f, follow_wrapped=False)
    except ValueError:  # compiled functions do not tell
        return
    if names[1:2] in (["t"], ["time"], ["_t"]):
        raise ValueError(SWAPPED)
    try:
        signature.bind("t", "y", *args)
    except TypeError:
        raise ValueError(_wrong_count(signature, len(args))) from None


def _wrong_count(signature: inspect.Signature, given: int) -> str:
    parameters = list(signature.parameters.values())
    takes = f"f takes ({', '.join(signature.parameters)})"
    if len(parameters) < 2:
        return f"{takes}. Write it as f(t, y), with the time first, even if it does not use t."
    in_order = [p for p in parameters[2:] if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    if given > len(in_order):
        return f"{takes}, so it has room for {len(in_order)} after t and y, but args has {given}."
    needed = [p.name for p in in_order if p.default is p.empty]
    if given >= len(needed):
        return f"{takes}, some by name only, which args cannot fill. Use functools.partial."
    example = ", ".join(needed) if len(needed) > 1 else f"{needed[0]},"
    return (
        f"{takes}, and has no value for {', '.join(needed[given:])}. If these are parameters, "
        f"give args=({example}). The state comes whole, as in f(t, y): unpack it inside f."
    )


def first_slope(f: Slope, t: float, y: np.ndarray) -> np.ndarray:
    """f at the start, where most mistakes in it show."""
    try:
        slope = f(t, y.copy())
    except (TypeError, IndexError) as error:
        if len(y) > 1 and _works_swapped(f, t, y):
            raise ValueError(SWAPPED) from error
        raise
    if np.isscalar(slope) and len(y) > 1 and _works_swapped(f, t, y):
        raise ValueError(f"f returned 1 slope, but y0 has {len(y)} values. {SWAPPED}")
    return as_slope(slope, t, y)


def _works_swapped(f: Model, t: float, y: np.ndarray) -> bool:
    try:
        return np.size(f(y.copy(), t)) == y.size
    except Exception:
        return False


def as_slope(slope: Any, t: float, y: np.ndarray) -> np.ndarray:
    """What f returned, as a new array with the shape and type of y."""
    if type(slope) is list and all(isinstance(x, float) for x in slope):  # quick, and common
        slope = np.array(slope)
        if slope.shape == y.shape and y.dtype == float:
            return slope
    if slope is None:
        raise ValueError("f returned nothing. It must return one slope for each equation.")
    rows = list(slope) if np.iterable(slope) else [slope]
    if len(rows) != len(y):
        raise ValueError(
            f"f returned a slope of length {len(rows)}, but y0 has length {len(y)}. "
            "It must return one slope for each equation."
        )
    if y.ndim > 1 or any(not isinstance(row, float) and np.ndim(row) for row in rows):
        rows = list(np.broadcast_arrays(*rows, y[0]))[:-1]
    return as_type_of(y, rows, "f", t)


def checked(step: Callable[..., np.ndarray]) -> Callable[..., np.ndarray]:
    """The same step, but it cannot change the caller's y, and must return a state like it."""

    def checked_step(f: Slope, t: float, given: Any, h: float) -> np.ndarray:
        y = given[-1] if isinstance(given, list) else given  # a multistep method gets a list
        result = step(f, t, given.copy(), h)
        if result is None:
            raise ValueError("The step function returned nothing. End it with `return ...`.")
        y_next = as_type_of(y, result, "the step", t)
        if y_next.shape != y.shape:
            raise ValueError(
                f"The step function was given y of shape {y.shape} but returned shape "
                f"{y_next.shape}. It must return the new y and nothing else."
            )
        if y.dtype == object:
            _require_short_fractions(y_next, t + h)
        return y_next

    return checked_step


def with_speeds_checked(step: Step, round_off: float = 1e-6) -> Step:
    """A symplectic step moves the positions by the speeds, whatever f says of them."""

    def checked_step(f: Slope, t: float, y: np.ndarray, h: float) -> np.ndarray:
        def checked_f(t: float, y: np.ndarray) -> np.ndarray:
            slope, n = f(t, y), len(y) // 2
            if len(y) % 2 or (abs(slope[:n] - y[n:]) > round_off * abs(y[n:])).any():
                raise ValueError(
                    "Symplectic methods cannot apply to this f. They need y to hold the positions "
                    "and then as many speeds, and f to return those speeds and then the "
                    f"accelerations. At t = {float(t):g}, y is {y} and f gives {slope}."
                )
            return slope

        return step(checked_f, t, y, h)

    return checked_step


def _require_short_fractions(y: np.ndarray, t: float) -> None:
    if not all(isinstance(x, Fraction) for x in y.flat):
        raise ValueError(
            "y0 holds Fractions, but f or the step brought in a float, so the result cannot be "
            "exact. Write 1/2 as Fraction(1, 2) or divide by 2, or give y0 as floats."
        )
    bits = max(max(abs(x.numerator), x.denominator).bit_length() for x in y.flat)
    if (digits := round(bits * math.log10(2))) > MAX_DIGITS:
        raise ValueError(
            f"By t = {t} the exact fractions have {digits:,} digits, and each step multiplies "
            "that. Round them with worksheet(..., digits=12), or give y0 as floats."
        )
