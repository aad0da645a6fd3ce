"""Derivations in sympy, from the same equations and steps that the solvers run.

>>> from sirlab import symbolic
>>> symbolic.linear_invariants(symbolic.equations(), symbolic.states)
[I + R + S]
"""

from sirlab.symbolic.equilibria import equilibria
from sirlab.symbolic.invariants import first_integral, linear_invariants, log_invariants
from sirlab.symbolic.multistep_analysis import (
    characteristic_polynomials,
    error_constant,
    order,
    r,
    stability_polynomial,
)
from sirlab.symbolic.sir import (
    I0,
    S0,
    I,
    I_of_S,
    N,
    R,
    R_start,
    S,
    S_of_R,
    beta,
    equations,
    final_size,
    final_susceptible,
    gamma,
    mu,
    omega,
    p,
    peak_height,
    states,
    t,
)
from sirlab.symbolic.steps import h, local_error, stability_function, step_series, true_series, z

__all__ = [
    "I", "I0", "I_of_S", "N", "R", "R_start", "S", "S0", "S_of_R", "beta", "equations",
    "equilibria", "final_size", "final_susceptible", "first_integral", "gamma", "h",
    "linear_invariants", "local_error", "log_invariants", "mu", "omega", "p", "peak_height",
    "stability_function", "states", "step_series", "t", "true_series", "z",
    "characteristic_polynomials", "error_constant", "order", "r", "stability_polynomial",
]  # fmt: skip
