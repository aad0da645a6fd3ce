"""Checking the rates that a model is given."""

import numpy as np

from sirlab.epidemic.plain_floats import Rate


def is_symbolic(value: Rate) -> bool:
    return bool(getattr(value, "free_symbols", False))


def as_parameter(name: str, value: Rate) -> Rate:
    """The parameter, once it is known to make sense. Lists become arrays."""
    if is_symbolic(value):
        return value
    try:
        numbers = np.array(value, dtype=float)
    except (TypeError, ValueError):
        numbers = np.array([])
    if numbers.size == 0 or value is None or isinstance(value, str):
        raise ValueError(f"{name} must be a number or an array of numbers, but it is {value!r}.")
    if name == "N":
        allowed, rule = numbers > 0, "a finite number above 0"
    elif name == "p":
        allowed, rule = (numbers >= 0) & (numbers <= 1), "a share from 0 to 1"
    else:
        allowed, rule = numbers >= 0, "a finite rate, 0 or more"
    if (bad := ~(allowed & np.isfinite(numbers))).any():
        raise ValueError(f"{name} must be {rule}, but it is {numbers[bad][0]:g}.")
    if numbers.ndim:
        return numbers
    return value.item() if isinstance(value, np.generic | np.ndarray) else value


def require_same_runs(values: dict[str, Rate]) -> None:
    shapes = {name: x.shape for name, x in values.items() if isinstance(x, np.ndarray)}
    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise ValueError(f"Arrays need one value for each run, but {listed}.") from None
