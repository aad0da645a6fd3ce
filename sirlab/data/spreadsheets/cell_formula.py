"""A number that remembers how it was computed, in a spreadsheet's notation."""

import operator
from collections.abc import Callable
from numbers import Real
from typing import NoReturn

import numpy as np

SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly each binds
OPERATIONS = {
    "+": (SUM, operator.add),
    "-": (SUM, operator.sub),
    "*": (PRODUCT, operator.mul),
    "/": (PRODUCT, operator.truediv),
    "^": (POWER, operator.pow),
}
# NumPy's name for each function, and the spreadsheet's.
SAME_NAME = ["exp", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "log10"]
FUNCTIONS = {name: name.upper() for name in SAME_NAME}
FUNCTIONS |= {"log": "LN", "arcsin": "ASIN", "arccos": "ACOS", "arctan": "ATAN", "fabs": "ABS"}
MAX_LENGTH = 8000  # characters: Excel's limit is 8,192


class NoFormula(TypeError):
    """Something was done to a number that no formula here describes."""


def _operation(sign: str, swapped: bool = False) -> Callable[["Formula", object], "Formula"]:
    def apply(self: "Formula", other: object) -> "Formula":
        if not isinstance(other, Formula | Real):
            return NotImplemented  # an array then applies the operation to each of its items
        pair = (self, as_formula(other))
        return _combined(sign, *(pair[::-1] if swapped else pair))

    return apply


def _refusal(reason: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise NoFormula(reason)

    return refuse


class Formula:
    """`text` is the formula, with {row} for the number of its row. `value` is its first result."""

    free_symbols = True  # so that SIR takes it for a symbol, and does not ask for its size

    def __init__(self, text: str, value: float, binding: int = ATOM) -> None:
        if len(text) > MAX_LENGTH:
            raise NoFormula("makes a formula too long for one cell")
        self.text, self.value, self.binding = text, np.float64(value), binding

    __add__, __radd__ = _operation("+"), _operation("+", swapped=True)
    __sub__, __rsub__ = _operation("-"), _operation("-", swapped=True)
    __mul__, __rmul__ = _operation("*"), _operation("*", swapped=True)
    __truediv__, __rtruediv__ = _operation("/"), _operation("/", swapped=True)
    __pow__, __rpow__ = _operation("^"), _operation("^", swapped=True)

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __bool__ = _refusal(
        "compares numbers, as `if`, max and np.where do, and one formula must serve every row"
    )
    __float__ = _refusal(
        "insists on plain floats. Use np.sin for math.sin, leave out float() and dtype=float, "
        "and return the slopes as a list in place of filling np.zeros"
    )

    def __neg__(self) -> "Formula":
        # Always in brackets, since a spreadsheet reads -x^2 as (-x)^2.
        return Formula(f"-{self.bracketed(below=ATOM)}", -self.value, SUM)

    def __pos__(self) -> "Formula":
        return self

    def __abs__(self) -> "Formula":
        return self.fabs()

    def __getattr__(self, name: str) -> Callable[[], "Formula"]:
        # Given an object, np.exp(x) calls x.exp().
        if name not in FUNCTIONS:
            raise AttributeError(name)
        return lambda: Formula(f"{FUNCTIONS[name]}({self.text})", getattr(np, name)(self.value))

    def bracketed(self, below: int) -> str:
        return f"({self.text})" if self.binding < below else self.text


def as_formula(x: "Formula | Real | float") -> Formula:
    if isinstance(x, Formula):
        return x
    if not np.isfinite(value := float(x)):
        raise NoFormula(f"uses the number {value}, which no cell can hold")
    return Formula(repr(value).removesuffix(".0"), value, ATOM if value >= 0 else SUM)


def _combined(sign: str, left: Formula, right: Formula) -> Formula:
    if (sign, right.text) == ("^", "0"):
        return as_formula(1)  # Python's 0**0 is 1, and Excel's 0^0 is an error.
    # Leave out + 0, * 1 and their like, as a person would.
    if right.text == ("0" if sign in "+-" else "1") or (sign in "*/" and left.text == "0"):
        return left
    if (sign, left.text) in [("+", "0"), ("*", "1")] or (sign, right.text) == ("*", "0"):
        return right
    binding, apply = OPERATIONS[sign]
    first = left.bracketed(below=ATOM if sign == "^" else binding)
    text = f"{first}{sign}{right.bracketed(below=binding + 1)}"
    if sign == "^" and right.value == 0:  # The same, where the power is in a cell.
        text, binding = f"IF({right.text}=0,1,{text})", ATOM
    return Formula(text, apply(left.value, right.value), binding)
