"""The values of a sympy expression, found in floats and with a limit on the work.

sympy's own `evalf`, `doit` and `simplify` can run for ever.
"""

import math
from collections.abc import Callable, Mapping
from functools import reduce

import numpy as np
import sympy as sp
from scipy import integrate, special

from sirlab_course.checks.answers.notation import spelling
from sirlab_course.checks.answers.unpack_containers import Unreadable

Changes = Mapping[sp.Basic, float]
Bound = dict[sp.Basic, np.ndarray]  # values that stand for a variable, as inside an integral

MOST_OPERATIONS = 20_000  # This limits the wait, and is far beyond any formula that is asked for.
TOO_LARGE = "Your answer divides by 0, or has a number too large to work with. Check its powers."
OPERATIONS: dict[str, Callable[..., np.ndarray]] = {
    "Add": lambda *terms: reduce(np.add, terms),
    "Mul": lambda *factors: reduce(np.multiply, factors),
    "Pow": np.power,
    "log": lambda x, base=math.e: np.log(x) / np.log(base),
    **{name: getattr(np, name) for name in ["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"]},
    **{name: getattr(np, name) for name in ["asin", "acos", "atan", "sign", "conjugate"]},
    "sech": lambda x: 1 / np.cosh(x),
    "Abs": np.abs,
    "re": np.real,
    "im": np.imag,
    "floor": lambda x: np.floor(x.real),
    "ceiling": lambda x: np.ceil(x.real),
    "Min": lambda *values: reduce(np.minimum, values),
    "Max": lambda *values: reduce(np.maximum, values),
    "factorial": lambda x: special.gamma(x.real + 1),
    "erf": special.erf,
    "LambertW": lambda x, branch=0: special.lambertw(x, int(np.real(branch))),
    "UnevaluatedExpr": lambda x: x,
    "StrictLessThan": np.less,
    "LessThan": np.less_equal,
    "StrictGreaterThan": np.greater,
    "GreaterThan": np.greater_equal,
    "Equality": np.equal,
    "Unequality": np.not_equal,
    "And": lambda *tests: reduce(np.logical_and, tests),
    "Or": lambda *tests: reduce(np.logical_or, tests),
}


class Evaluation:
    """Works out expressions at many points at once, and notes the names and numbers it meets.

    `values_of` gives a name's value at each point. `changed` gives numbers other values.
    """

    def __init__(
        self,
        values_of: Callable[[str], np.ndarray],
        changed: Changes | None = None,
    ) -> None:
        self.values_of, self.changed = values_of, changed or {}
        self.names: set[str] = set()
        self.numbers: set[sp.Basic] = set()
        self.operations = 0

    def __call__(self, expression: sp.Basic, bound: Bound | None = None) -> np.ndarray:
        with np.errstate(all="ignore"):
            return self._value(expression, bound or {})

    def _value(self, node: sp.Basic, bound: Bound) -> np.ndarray:
        self._count_operations(1)
        if node in bound:
            return bound[node]
        if node.is_Symbol:
            self.names.add(spelling(node.name))
            return self.values_of(spelling(node.name)) + 0j
        if node.is_Atom:
            return np.asarray(self._constant(node))
        if isinstance(node, sp.Integral | sp.Sum | sp.Product):
            return self._over_a_range(node, bound)
        if isinstance(node, sp.Derivative):
            return self._derivative(node, bound)
        if isinstance(node, sp.Piecewise):
            values, tests = zip(*([self._value(x, bound) for x in pair] for pair in node.args))
            return np.select([test != 0 for test in tests], values, np.nan)
        arguments = [self._value(argument, bound) for argument in node.args]
        if node.is_Mul and node.args == (-1, sp.oo):
            return -arguments[1]  # a complex product with infinity is nan
        operation = OPERATIONS.get(type(node).__name__) or self._by_sympy(node, arguments)
        # Adding 0j turns an imaginary part of -0 into 0, which matters to logs and roots.
        result = np.asarray(operation(*arguments) + 0j)
        if result.ndim == 0 and not np.isfinite(result):
            raise Unreadable(TOO_LARGE)
        return result

    def _constant(self, node: sp.Basic) -> complex:
        if node is sp.true or node is sp.false:
            return complex(bool(node))
        if node is sp.zoo:
            raise Unreadable(TOO_LARGE)
        self.numbers.add(node)
        return complex(self.changed.get(node, float(node) if node.is_Number else node))

    def _over_a_range(self, node: sp.Basic, bound: Bound) -> np.ndarray:
        if len(node.limits) != 1 or len(node.limits[0]) != 3:
            raise _not_worked_out(node)
        variable, *ends = node.limits[0]
        low, high = (self._value(end, bound).real for end in ends)
        if not np.isfinite(high - low).all():
            raise _not_worked_out(node)

        def term(x: np.ndarray) -> np.ndarray:
            return self._value(node.function, {**bound, variable: np.asarray(x + 0j)})

        if isinstance(node, sp.Integral):
            width = high - low
            return integrate.quad_vec(lambda u: width * term(low + u * width), 0, 1, 1e-13, 1e-11)[
                0
            ]
        combine = np.add if isinstance(node, sp.Sum) else np.multiply
        total = np.asarray(combine.identity + 0j)
        for k in range(int(np.max(high - low)) + 1):
            total = np.where(low + k <= high, combine(total, term(low + k)), total)
        return total

    def _derivative(self, node: sp.Derivative, bound: Bound) -> np.ndarray:
        """Differentiating is quick only for a low order and a short formula."""
        before = self.operations
        self._value(node.expr, bound)
        if self.operations - before > 50 or node.derivative_count not in (1, 2):
            raise _not_worked_out(node)
        derivative = node.expr.diff(*node.variable_count)
        if derivative.has(sp.Derivative):
            raise _not_worked_out(node)
        return self._value(derivative, bound)

    def _by_sympy(self, node: sp.Basic, arguments: list[np.ndarray]) -> Callable[..., np.ndarray]:
        """A rarer function, such as Bessel's. Large arguments could keep sympy busy for ever."""
        if isinstance(node, sp.core.function.AppliedUndef):
            raise Unreadable(f"Your answer has the unknown function {node.name} in it.")
        if not node.is_Function or not all((abs(x) <= 200).all() for x in arguments):
            raise _not_worked_out(node)
        self._count_operations(20 * max(x.size for x in arguments))  # Sympy is much slower.

        def at(*point: complex) -> complex:
            return complex(node.func(*(x if x.imag else x.real for x in point)))

        return np.vectorize(at, otypes=[complex])

    def _count_operations(self, operations: int) -> None:
        self.operations += operations
        if self.operations > MOST_OPERATIONS:
            raise Unreadable("Your answer takes too long to work out. Give it in a simpler form.")


def _not_worked_out(node: sp.Basic) -> Unreadable:
    return Unreadable(
        f"Your answer still has sympy's {type(node).__name__} in it. Work that out first, by hand "
        "or with .doit(), and give the result."
    )
