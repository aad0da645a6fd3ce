"""The single values in whatever a student hands to a check."""

import math
import sys
from typing import Any

import numpy as np

DEEPEST = 20  # lists within lists
ROUNDING = 1e-9  # "exactly", for an answer that has been through floats


class Unreadable(ValueError):
    """The answer is not the kind of thing that was asked for."""


def is_blank(value: object) -> bool:
    return value is ... or value is None or (isinstance(value, str) and not value.strip(". …\n"))


def is_sympy(value: object) -> bool:
    """Does not import sympy, which takes a second."""
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def is_formula(value: Any) -> bool:
    return is_sympy(value) and bool(value.free_symbols)


def described(value: object) -> str:
    """A few words for a message. Printing an unknown object can take for ever."""
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else f"{value[:60]}...")
    if isinstance(value, bool):
        return str(value)
    return f"a value of the type {type(value).__name__}"


def as_parts(value: Any, most: float = math.inf) -> list[Any]:
    """The single values in a list, array, matrix or table row, however they are nested.

    >>> as_parts([1, np.array([2, 3]), "four"])
    [1, 2, 3, 'four']
    """
    too_many = f"Your answer has more than {most:,} values. Give only what is asked for."
    parts, seen = [], 0

    def collect(item: Any, depth: int) -> None:
        nonlocal seen
        seen += 1
        shape = getattr(item, "shape", ())
        if seen > most or (isinstance(shape, tuple) and math.prod(shape) > most):
            raise Unreadable(too_many)
        if depth > DEEPEST:
            raise Unreadable("Your list contains itself, or is nested too deeply. Give a flat one.")
        item = _without_wrapping(item)
        if isinstance(item, str | bytes) or not (hasattr(item, "__len__") and np.iterable(item)):
            parts.append(item)
            return
        for inner in item:
            collect(inner, depth + 1)

    collect(value, 0)
    return parts


def _without_wrapping(value: Any) -> Any:
    if isinstance(value, type):
        return value
    if isinstance(value, dict):
        return value.values()
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    return value.tolist() if hasattr(value, "tolist") else value
