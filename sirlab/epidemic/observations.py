"""Counts of cases, and what the model predicts for them."""

import math
import warnings
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.dates import Start, as_elapsed

KINDS = ("prevalence", "incidence", "cumulative")


@dataclass(frozen=True)
class Observations:
    """Counts at rising times. A count that is missing, or cannot be used, is NaN."""

    t: np.ndarray
    counts: np.ndarray
    kind: str
    N: float
    zero: datetime | float = 0  # the date or time that the user's own clock shows at t = 0

    def when(self, t: float) -> str:
        """The time t as the user would know it."""
        if not isinstance(self.zero, datetime):
            return f"t = {self.zero + t:.10g}"
        moment = self.zero + timedelta(days=t)
        hourly = np.diff(np.unique(self.t)).min(initial=1) < 0.5  # Days are about 1 apart.
        return moment.strftime("%Y-%m-%d %H:%M" if hourly else "%Y-%m-%d")

    @property
    def used(self) -> np.ndarray:
        return np.isfinite(self.counts)

    def predict(self, beta: float, gamma: float, I0: float) -> np.ndarray:
        """Shape (times, 4): the count, and its derivatives by log beta, log gamma and log I0."""
        log_s, log_i = _log_fractions(beta, gamma, I0 / self.N, self.t)
        if self.kind == "prevalence":
            I = self.N * np.exp(log_i[:, :1])
            return np.hstack([I, I * log_i[:, 1:]])
        S = self.N * np.exp(log_s[:, :1])
        total = np.hstack([-self.N * np.expm1(log_s[:, :1]), -S * log_s[:, 1:]])
        return (
            total if self.kind == "cumulative" else np.diff(total, axis=0, prepend=[[I0, 0, 0, I0]])
        )

    def activity(self, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Times, and something that rises and falls with the epidemic: I, or new cases per time."""
        t, counts = self.t[self.used], counts[self.used]
        if self.kind == "cumulative":
            return t[1:], np.diff(counts) / np.diff(t)
        if self.kind == "incidence":
            return t, counts / np.diff(self.t, prepend=0)[self.used]
        return t, counts


def _log_fractions(beta: float, gamma: float, i0: float, t: np.ndarray) -> tuple[np.ndarray, ...]:
    """log(S/N) and log(I/N), each with its three derivatives.

    Logarithms keep one case among a billion as accurate as the peak.
    """
    from scipy.integrate import odeint

    def slopes(y: np.ndarray, t: float) -> list[float]:
        s, s_beta, s_gamma, s_start, i, i_beta, i_gamma, i_start = y.tolist()
        fall, rise = -beta * math.exp(min(i, 1)), beta * math.exp(min(s, 1))
        return [
            fall, fall * (i_beta + 1), fall * i_gamma, fall * i_start,
            rise - gamma, rise * (s_beta + 1), rise * s_gamma - gamma, rise * s_start,
        ]  # fmt: skip

    start = [math.log1p(-i0), 0, 0, -i0 / (1 - i0), math.log(i0), 0, 0, 1]
    atol = np.repeat([1e-10 * i0, 1e-10], 4)
    with warnings.catch_warnings(action="ignore"):  # a wild trial may fail, and will fit badly
        y = odeint(slopes, start, [0, *t], rtol=1e-10, atol=atol, mxstep=5000)[1:]
    y = np.nan_to_num(y, posinf=0, neginf=0)
    y[:, [0, 4]] = np.minimum(y[:, [0, 4]], 0)
    return y[:, :4], y[:, 4:]


def as_observations(
    t: ArrayLike, counts: ArrayLike, kind: str, N: float, start: Start
) -> Observations:
    if kind not in KINDS:
        raise ValueError(f"observed must be one of {', '.join(KINDS)}, but it is {kind!r}.")
    (times, zero), values = as_elapsed(t, start), _as_counts(counts)
    if times.shape != values.shape:
        raise ValueError(f"t has {times.size} times, but counts has {values.size} values.")
    if not np.isfinite(times).all() or times.min() < 0:
        row = int(np.argmin(np.isfinite(times) & (times >= 0)))
        raise ValueError(f"Time number {row + 1} in t is missing, or is before the start at t = 0.")
    order = np.argsort(times, kind="stable")
    times, values = times[order], values[order]
    data = Observations(times, values, kind, N, zero)
    if (twice := np.diff(times) == 0).any():
        raise ValueError(
            f"t has {data.when(times[1:][twice][0])} twice or more, and each time needs one count. "
            "If the table holds several regions or groups, choose one region, or add them up."
        )
    if (too_many := np.abs(values) > N).any():
        raise ValueError(f"counts has {values[too_many][0]:g}, more than everyone: N is {N:g}.")
    # The first two intervals count as equal within 5%, as months of 30 and 31 days are.
    if kind == "incidence" and len(times) > 1 and not np.isclose(2 * times[0], times[1], rtol=0.05):
        values[0] = np.nan  # nothing says when the first count's interval began
    return data


def _as_counts(counts: ArrayLike) -> np.ndarray:
    import pandas as pd

    try:
        return pd.Series(counts).to_numpy(float, copy=True, na_value=np.nan)
    except (TypeError, ValueError):
        raise ValueError("counts must be one column of numbers, with NaN for a gap.") from None
