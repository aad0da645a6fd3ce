"""What a step does to one equation y' = f(t, y), found by calling the step on symbols.

In the results, f stands for f(t, y) at the start of the step, and f_t, f_y, f_ty, ... for its
partial derivatives there.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
import sympy as sp
from sympy.polys.ring_series import rs_mul

from sirlab.ode.methods import (
    Slope,
    Step,
    as_method,
    backward_euler_step,
    implicit_midpoint_step,
    trapezoid_step,
)
from sirlab.ode.probe import equations_taken, is_backward_euler
from sirlab.ode.tableau import tableau
from sirlab.symbolic.invariants import exact

h = sp.Symbol("h", positive=True)
y, z = sp.symbols("y z")
MAX_POWER = 6  # This is one past RK4's first error term. Higher powers are slow to expand.


def true_series(through: int) -> sp.Expr:
    """The Taylor series of the true y(t + h), through this power of h.

    >>> true_series(2)
    f*h + h**2*(f*f_y/2 + f_t/2) + y
    """
    # Each round of y <- y + integral of f(t, y) makes one more term right (Picard's iteration).
    series = y
    for power in range(_as_power(through)):
        series = y + sp.Poly(_taylor_f(power)(h, series), h).integrate().as_expr()
    return _by_powers(series, through)


def step_series(step: str | Step, through: int) -> sp.Expr:
    """The Taylor series of what the step returns, through this power of h."""
    return _by_powers(_call(step, _taylor_f(_as_power(through)), y, h), through)


def local_error(step: str | Step, through: int | None = None) -> sp.Expr:
    """The step's result minus the truth: its leading term, or all terms through a power of h.

    The step may hold symbols of its own, to study a whole family of methods.

    >>> local_error("euler")
    h**2*(-f*f_y/2 - f_t/2)
    """
    if through is not None:
        return _by_powers(step_series(step, through) - true_series(through), through)
    for power in range(MAX_POWER + 1):
        if (error := local_error(step, power)) != 0:
            return error
    raise ValueError(f"The step has no error through h^{MAX_POWER}, the highest power tried.")


def stability_function(step: str | Step) -> sp.Expr:
    """The factor by which one step multiplies y when y' = lambda y, in terms of z = h lambda.

    >>> stability_function("heun")
    z**2/2 + z + 1
    """
    step = _one_step(step)
    if slope := _implicit_slope(step):  # Newton's method needs numbers, so let sympy solve
        return sp.solve(y - (1 + slope(lambda t, y: z * y, 1, y)), y)[0]
    try:
        return sp.expand(_call(step, lambda t, y: z * y, sp.Integer(1), sp.Integer(1)))
    except ValueError:
        return _fitted_growth_factor(step)


def _fitted_growth_factor(step: Step) -> sp.Expr:
    """An implicit step's factor is P(z) / Q(z), with P(0) = Q(0) = 1. Fit that to its results."""
    zs, size = -np.geomspace(0.2, 30, 12), equations_taken(step)
    growth = np.array([_growth_at(step, x, size) for x in zs])
    for degree in (1, 2, 3):
        powers = zs[:, None] ** np.arange(1, degree + 1)
        matrix = np.hstack([powers, -growth[:, None] * powers])  # of P(z) - growth Q(z) = 0
        fitted = np.linalg.lstsq(np.nan_to_num(matrix), np.nan_to_num(growth - 1))[0]
        simple = [sp.nsimplify(c, tolerance=1e-6, rational=True) for c in fitted]
        P, Q = (sp.Poly([1, *c][::-1], z).as_expr() for c in (simple[:degree], simple[degree:]))
        # The tolerance allows for a root finder that stops short, and for the rounded coefficients.
        if np.allclose(sp.lambdify(z, P / Q)(zs), growth, rtol=1e-4, atol=1e-4):
            return P / Q
    raise ValueError(
        "This step has no simple growth factor. If it is implicit, its solver may be failing "
        "when h lambda is far below 0."
    )


def _growth_at(step: Step, rate: float, size: int) -> float:
    with np.errstate(all="ignore"):
        return np.ravel(step(lambda t, y: rate * np.asarray(y), 0.0, np.ones(size), 1.0))[0]


def _one_step(method: str | Step) -> Step:
    known = as_method(method, may_call=True)
    if known.kind == "multistep":
        raise ValueError(
            f"{known.title} is a multistep method, which has no one growth factor or series. "
            "Use stability_polynomial, characteristic_polynomials or error_constant."
        )
    return known.require("One first-order equation", "explicit", "implicit").step


def _implicit_slope(step: Step) -> Callable[..., sp.Expr] | None:
    """The slope that leads from y to the result x, for the implicit methods that have names."""
    slopes: dict[Step, Callable[..., sp.Expr]] = {
        backward_euler_step: lambda f, y, x: f(h, x),
        trapezoid_step: lambda f, y, x: (f(0, y) + f(h, x)) / 2,
        implicit_midpoint_step: lambda f, y, x: f(h / 2, (y + x) / 2),
    }
    known = backward_euler_step if is_backward_euler(step) else step
    return next((slope for ours, slope in slopes.items() if ours is known), None)


def _call(method: str | Step, f: Slope, y: sp.Expr, h: sp.Expr) -> sp.Expr:
    step = _one_step(method)
    if slope := _implicit_slope(step):  # Each round of substitution gains a power of h.
        result = y
        for _ in range(MAX_POWER):
            result = y + h * slope(f, y, result)
        return result
    try:
        return exact(step(f, sp.Integer(0), y, h))
    except (TypeError, AttributeError, ValueError, IndexError):
        # It insists on arrays of floats. Its tableau describes the same method, and does not.
        return tableau(step).step(f, sp.Integer(0), y, h)


def _as_power(through: int) -> int:
    if through not in range(MAX_POWER + 1):
        raise ValueError(f"through must be a power from 0 to {MAX_POWER}, but it is {through}.")
    return through


@cache
def _taylor_f(degree: int) -> Callable[[sp.Expr, sp.Expr], sp.Expr]:
    """f near the start (0, y), as its Taylor polynomial, dropping powers of h above `degree`."""

    def f(dt: sp.Expr, point: sp.Expr) -> sp.Expr:
        powers = [(i, j) for j in range(degree + 1) for i in range(degree + 1 - j)]
        names = [sp.Symbol(f"f_{'t' * i}{'y' * j}" if i + j else "f") for i, j in powers]
        # Products are far quicker in one of sympy's polynomial rings.
        ring, (x, dt, dy, *derivatives) = sp.sring(
            [h, exact(dt), exact(point - y), *names], field=True
        )
        total, dy_powers = ring.zero, [ring.one]
        for _ in range(degree):
            dy_powers.append(rs_mul(dy_powers[-1], dy, x, degree + 1))
        for (i, j), derivative in zip(powers, derivatives):
            term = derivative * (dt**i if i else 1) / (math.factorial(i) * math.factorial(j))
            total += rs_mul(term, dy_powers[j], x, degree + 1)
        return total.as_expr()

    return f


def _truncated(expression: sp.Expr, degree: int) -> sp.Expr:
    terms = sp.Add.make_args(sp.expand(expression))
    return sp.Add(*(term for term in terms if term.as_coeff_exponent(h)[1] <= degree))


def _by_powers(expression: sp.Expr, through: int) -> sp.Expr:
    return sp.collect(_truncated(expression, through), h)
