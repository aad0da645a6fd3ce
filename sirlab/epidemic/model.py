"""The SIR model. The solvers call it on numbers, and the derivations on sympy's symbols."""

from dataclasses import KW_ONLY, dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from sirlab.epidemic.batch_slopes import slopes_in_place
from sirlab.epidemic.parameters import as_parameter, is_symbolic, require_same_runs
from sirlab.epidemic.plain_floats import Rate
from sirlab.epidemic.taylor import states_of_each_run
from sirlab.ode.arguments import as_fraction
from sirlab.ode.error_messages import warn
from sirlab.ode.methods import Slope

TOTAL_TOLERANCE = 0.05  # a start that misses N by more than this share is taken for a slip
ROUNDING = 1e-14  # a count this far below zero, as a share of N, is zero


@dataclass(frozen=True)
class SIR:
    """The susceptible, infectious and removed in a population of N. Call it as f(t, y).

    Parameters
    ----------
    beta : contacts that would pass on the infection, per person and unit of time.
        It may be a function of t.
    gamma : rate of recovery. An illness lasts 1 / gamma on average.
    N : size of the population. With N = 1, S, I and R are fractions of it.
    mu : rate of births, and of deaths from other causes.
    omega : rate of death from the disease. R counts these dead too.
    p : share of the newborn who are vaccinated.

    Each may be an array with one value for each run, a Fraction or a sympy symbol.

    Examples
    --------
    >>> model = SIR(beta=0.2, gamma=0.1, N=1000)
    >>> model(0, [900, 100, 0])
    array([-18.,   8.,  10.])
    >>> model.R0
    2.0
    """

    beta: Rate
    gamma: Rate
    N: Rate = 1
    _: KW_ONLY
    mu: Rate = 0
    omega: Rate = 0
    p: Rate = 0

    names: ClassVar[tuple[str, ...]] = ("S", "I", "R")

    def __call__(self, t: float, y: Any) -> np.ndarray:
        """The rates of change S', I' and R' in the state y = (S, I, R)."""
        S, I, R = _unpack(y)
        beta, gamma, N, mu, omega, p = self._exact if type(S) is Fraction else self._parameters
        if callable(beta) and not is_symbolic(beta):
            beta = as_parameter(f"beta({t})", beta(t))

        infections = beta * S * I / N
        removals = (gamma + omega) * I
        dS, dI, dR = -infections, infections - removals, removals
        if self.has_births:
            dS = dS + mu * N * (1 - p) - mu * S
            dI = dI - mu * I
            dR = dR + mu * N * p - mu * R

        try:
            return np.array((dS, dI, dR))
        except ValueError:  # only some of the rates differ from run to run
            return np.array(np.broadcast_arrays(dS, dI, dR))

    @classmethod
    def mass_action(cls, beta: Rate, gamma: Rate, N: Rate) -> "SIR":
        """The model for courses that write the infections as beta S I, in head counts.

        >>> SIR.mass_action(0.01, 0.2, N=1100)
        SIR(beta=11.0, gamma=0.2, N=1100)
        """
        given = cls(beta, gamma, N)
        if given.varies_in_time:
            return cls(lambda t: beta(t) * given.N, gamma, N)
        return cls(given.beta * given.N, gamma, N)

    @property
    def R0(self) -> Rate:
        """How many people one case infects when everyone else is susceptible."""
        if self.varies_in_time:
            raise ValueError("beta changes with time, so this model has no single R0.")
        leaving = self.gamma + self.omega + self.mu
        if np.all(leaving != 0):
            return self.beta / leaving
        # Nobody ever stops being infectious, so any contact at all makes R0 infinite.
        with np.errstate(all="ignore"):
            ratio = np.asarray(self.beta, float) / np.asarray(leaving, float)
        limit = np.where(self.beta == 0, 0, ratio)
        return limit if limit.ndim else float(limit)

    @cached_property
    def has_births(self) -> bool:
        return bool(np.any(self.mu != 0))

    @property
    def varies_in_time(self) -> bool:
        return callable(self.beta) and not is_symbolic(self.beta)

    @property
    def is_plain(self) -> bool:
        """False for a subclass with equations of its own, to which no closed form applies."""
        return type(self).__call__ is SIR.__call__

    @property
    def rates(self) -> tuple[Rate, ...]:
        """In the order of a `Run`, with recovery and death from the disease as one rate."""
        return self.beta, self.gamma + self.omega, self.N, self.mu, self.p

    # What the solvers ask of an f that knows more than its slopes: see sirlab.ode.problem.

    @cached_property
    def fresh_slopes(self) -> bool:
        return self.is_plain

    def check_start(self, y0: np.ndarray) -> None:
        if len(y0) != len(self.names):
            wanted = "three numbers, S, I and R" if self.is_plain else ", ".join(self.names)
            raise ValueError(f"y0 must hold {wanted}, but it has {len(y0)}.")
        for name, count in zip(self.names, y0):
            if np.any(count < 0):
                raise ValueError(f"y0 has {name} = {np.min(count)}, but no count can be negative.")
        require_same_runs({"y0": y0[0], **self._named})
        total, N = np.broadcast_arrays(y0.sum(axis=0), self.N)
        if (far := np.asarray(abs(total - N) > TOTAL_TOLERANCE * N)).any():
            total, N = total[far].astype(float)[0], N[far].astype(float)[0]
            warn(
                f"y0 adds up to {total:.10g}, but the model has N = {N:.10g}. If you write the "
                f"infections as beta S I / N, use SIR(beta, gamma, N={total:.10g}). If you write "
                f"them as beta S I, use SIR.mass_action(beta, gamma, N={total:.10g})."
                + (" If the others are immune, keep N and count them in R." if total < N else "")
            )

    def fault(self, y: np.ndarray) -> str | None:
        if y.min() >= 0:
            return None
        for name, count in zip(self.names, y):
            if np.any(count < -ROUNDING * self.N):
                return f"{name} is negative ({float(np.min(count)):.4g})"
        return None

    def truth(self, y0: np.ndarray, t: np.ndarray) -> np.ndarray | None:
        if not self.is_plain or self.varies_in_time or t.min() < 0:
            return None
        return states_of_each_run(self.rates, y0, t)

    def for_runs(self, runs: slice) -> Slope | None:
        if not self.is_plain or self.varies_in_time or self.has_births:
            return None
        return slopes_in_place(self.beta, self.gamma + self.omega, self.N, runs)

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not (field.name == "beta" and callable(value)):
                object.__setattr__(self, field.name, as_parameter(field.name, value))
        require_same_runs(self._named)

    @cached_property
    def _named(self) -> dict[str, Rate]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def _parameters(self) -> tuple[Rate, ...]:
        return self.beta, self.gamma, self.N, self.mu, self.omega, self.p

    @cached_property
    def _exact(self) -> tuple[Rate, ...]:
        """With Fractions for S, I and R, a rate typed as 0.2 is read as exactly 1/5."""
        return tuple(as_fraction(x) if isinstance(x, float) else x for x in self._parameters)

    def __repr__(self) -> str:
        shown = {k: v for k, v in self._named.items() if k in ("beta", "gamma") or np.any(v != 0)}
        values = ", ".join(f"{name}={value!r}" for name, value in shown.items())
        return f"{type(self).__name__}({values})"


def _unpack(y: Any) -> tuple[Any, Any, Any]:
    try:
        # Arithmetic on Python's own floats is several times quicker than on NumPy's.
        plain = type(y) is np.ndarray and y.ndim == 1 and y.dtype.type is np.float64
        S, I, R = y.tolist() if plain else y
    except (TypeError, ValueError):
        raise ValueError(
            f"Call the model as model(t, y), the time first and then y = (S, I, R). Here y is {y}."
        ) from None
    return S, I, R
