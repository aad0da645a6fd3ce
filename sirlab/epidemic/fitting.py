"""Finding beta and gamma from counts of cases, by SciPy's least squares."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.doubts import doubts, misses_in_stretches, turns_down
from sirlab.epidemic.model import SIR
from sirlab.epidemic.observations import Observations, Start, as_observations
from sirlab.ode.arguments import as_number

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult

TRIAL_R0 = [1.002, 1.01, 1.05, 1.2, 1.5, 2, 3, 6, 20]
# Of beta and gamma, times the length of the data. A slower rate moves under one person in 10,000
# in all that time. A faster one is an illness of minutes in a year's data, and is slow to solve.
RATE_LIMITS = (1e-4, 1e5)
# Of I0 / N, whose logarithm and that of S / N must be finite. I0 may be far below one person,
# since that is how the model describes an outbreak that began long after t = 0.
SHARE_LIMITS = (1e-30, 0.999)


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The model that comes closest to the counts.

    Attributes
    ----------
    model, y0 : ready for `solve`
    sse : the sum of the squared residuals
    intervals : 95% intervals (low, high) by name: "beta", "gamma", "R0", and "I0" if fitted.
        They take the residuals as independent and alike in size. Those of running totals are
        not, and nor are those of a wrong model, so then the intervals are too narrow.
    warnings : reasons to doubt the fit, in words
    t, counts, predicted : the data in order of time, and the model's values for them
    """

    model: SIR
    y0: np.ndarray
    sse: float
    intervals: dict[str, tuple[float, float]]
    warnings: list[str]
    t: np.ndarray
    counts: np.ndarray
    predicted: np.ndarray

    def __repr__(self) -> str:
        model = self.model
        values = {"beta": model.beta, "gamma": model.gamma, "R0": model.R0, "I0": self.y0[1]}
        lines = []
        for name, (low, high) in self.intervals.items():
            digits = next((d for d in range(3, 7) if f"{low:.{d}g}" != f"{high:.{d}g}"), 3)
            lines.append(
                f"{name:<5} = {values[name]:<8.{digits + 1}g} "
                f"95% interval {low:.{digits}g} to {high:.{digits}g}"
            )
        lines.append(f"sum of squares {self.sse:.5g}")
        return "\n".join(lines + [f"Warning: {text}" for text in self.warnings])


def fit(
    t: ArrayLike,
    counts: ArrayLike,
    *,
    N: float,
    observed: str = "prevalence",
    I0: float | None = 1,
    start: Start = None,
) -> Fit:
    """Fit beta and gamma, for an epidemic that starts from (N - I0, I0, 0) at t = 0.

    Parameters
    ----------
    t : times in any unit, or dates, which become days. They need not be evenly spaced.
    counts : one for each time, with NaN for a gap
    observed : "prevalence" is I; "cumulative" is N - S, all who have ever been ill; and
        "incidence" is the rise in N - S since the time before. So keep the row of a missing
        count. The first incidence is used only if t = 0 lies one spacing before it.
    I0 : the number ill at t = 0, or None to fit that too
    start : the date or time that counts as t = 0. By default, the first date, or 0.

    Examples
    --------
    >>> result = fit(range(1, 9), [3, 8, 26, 76, 225, 298, 258, 233], N=763)
    >>> print(f"{result.model.R0:.1f}")
    3.8
    """
    if as_number("N", N) <= 0:
        raise ValueError(f"N must be above 0, but it is {N}.")
    if I0 is not None and not 0 < as_number("I0", I0) < N:
        raise ValueError(f"I0 must lie between 0 and N = {N:g}, or be None to fit it. It is {I0}.")
    data = as_observations(t, counts, observed, float(N), start)
    names = ["beta", "gamma", "I0"] if I0 is None else ["beta", "gamma"]
    if (data.counts > 0).sum() <= len(names):
        raise ValueError(
            f"Fitting {len(names)} numbers takes at least {len(names) + 1} counts above 0, and "
            f"there are {(data.counts > 0).sum()}."
        )
    with np.errstate(all="ignore"):
        best = _search(data, I0)
        beta, gamma, ill = _unknowns(best.x, I0)
        predicted, sse = data.predict(beta, gamma, ill)[:, 0], float(2 * best.cost)
        noise = math.sqrt(sse / (data.used.sum() - len(names)))
        intervals = _intervals(names, best.x, best.jac, noise)
        # Counts with no noise at all would hide that a little noise could undo the fit.
        least_noise = np.nanmax(data.counts) / 200
        with_noise = _intervals(names, best.x, best.jac, max(noise, least_noise))
        settled = best.success and not best.active_mask.any()
        warnings = doubts(data, predicted, with_noise, beta / gamma, settled)
        if noise > least_noise and data.kind != "cumulative":  # Totals that fall have a warning.
            warnings += _better_reading(data, predicted, I0)
    y0 = np.array([N - ill, ill, 0], dtype=float)
    return Fit(SIR(beta, gamma, N), y0, sse, intervals, warnings, data.t, data.counts, predicted)


def _better_reading(data: Observations, predicted: np.ndarray, I0: float | None) -> list[str]:
    """A warning, if the same numbers fit far better as another kind of count."""
    from scipy.special import fdtri

    other_hump = "incidence" if data.kind == "prevalence" else "prevalence"
    kind = other_hump if turns_down(data.counts[data.used]) else "cumulative"
    other = as_observations(data.t, data.counts, kind, data.N, None)
    beta, gamma, ill = _unknowns(_search(other, I0).x, I0)
    rival = other.predict(beta, gamma, ill)[:, 0]
    ours, theirs = (np.square(data.counts - x)[other.used].sum() for x in (predicted, rival))
    # Far better is twice as good, or more where so few counts could do that by chance (an F test).
    spare = other.used.sum() - (2 if I0 else 3)
    is_far_better = spare > 0 and ours > max(2, fdtri(spare, spare, 0.99)) * theirs
    if not is_far_better or misses_in_stretches(other, rival):
        return []
    return [
        f'The counts fit far better with observed="{kind}": R0 is then {beta / gamma:.3g}, '
        f"and the sum of squares {theirs:.5g}. Check what was counted."
    ]


def _unknowns(x: ArrayLike, I0: float | None) -> list[float]:
    """beta, gamma and I0, from the logarithms of those that are fitted."""
    return np.exp(x).tolist() + ([] if I0 is None else [I0])


def _search(data: Observations, I0: float | None) -> "OptimizeResult":
    """Least squares in x = log(beta, gamma[, I0]), from the best of many trial epidemics."""
    from scipy.optimize import least_squares

    free, counts = 2 if I0 else 3, data.counts[data.used]
    low, high = (
        np.log([rate / data.t[-1], rate / data.t[-1], share * data.N])[:free]
        for rate, share in zip(RATE_LIMITS, SHARE_LIMITS)
    )

    @lru_cache(maxsize=1000)
    def predict(*x: float) -> np.ndarray:
        return data.predict(*_unknowns(x, I0))[data.used, : 1 + free]

    def misfit(x: np.ndarray, floor: float) -> np.ndarray:
        """Counts above `floor` are compared by ratio, which sees a good fit from further off."""
        return floor * (np.arcsinh(predict(*x)[:, 0] / floor) - np.arcsinh(counts / floor))

    def jacobian(x: np.ndarray, floor: float) -> np.ndarray:
        return predict(*x)[:, 1:] / np.hypot(1, predict(*x)[:, :1] / floor)

    def descend(x: np.ndarray, floor: float, tol: float, limit: int) -> "OptimizeResult":
        options = {"xtol": tol, "ftol": tol, "gtol": None, "max_nfev": limit, "args": [floor]}
        return least_squares(misfit, x, jacobian, (low, high), **options)

    # The floors lie far below and far above the peak. Rough, short searches precede the exact one.
    by_ratio, plain = counts.max() * 1e-4, counts.max() * 1e9
    trials = [np.clip(np.log(x)[:free], low + 0.1, high - 0.1) for x in _trials(data, I0)]
    starts = [min(trials, key=lambda x: np.square(misfit(x, plain)).sum())]
    for x in sorted(trials, key=lambda x: np.square(misfit(x, by_ratio)).sum())[:3]:
        starts.append(descend(x, by_ratio, 1e-4, 40).x)
    best = min((descend(x, plain, 1e-5, 40) for x in starts), key=lambda result: result.cost)
    return descend(best.x, plain, 1e-13, 200)


def _trials(data: Observations, I0: float | None) -> Iterator[tuple[float, float, float]]:
    """Epidemics of many shapes that grow about as fast as the counts, and some that fade."""
    t, level = data.activity(data.counts)
    # The lower limits here keep the logarithms and the rates of the trials finite.
    level, end = np.maximum(level, np.abs(level).max() * 1e-12 or 1), data.t[-1]
    half = int(np.argmax(level >= level.max() / 2))  # the first time at half the peak
    width = max(np.trapezoid(level, t) / level.max(), end / 1000)
    for R0 in TRIAL_R0:
        for growth in np.array([1, 2, 4, 8, 16]) / width:
            beta = growth * R0 / (R0 - 1)
            ill = level[half] / (1 if data.kind == "prevalence" else beta)
            if I0 and t[half] > 0 and ill > 2 * I0:  # then the climb from I0 tells the growth
                beta *= math.log(ill / I0) / t[half] * (growth * width / 4) ** 0.25 / growth
            yield beta, beta / R0, max(ill * math.exp(-growth * t[half]), 1e-300)
    for beta in np.array([0.3, 3, 30]) / width:
        yield beta, beta + 1 / width, level[0] / (1 if data.kind == "prevalence" else beta)


def _intervals(
    names: list[str], x: np.ndarray, jacobian: np.ndarray, noise: float
) -> dict[str, tuple[float, float]]:
    """From the curvature of the sum of squares. They are even in the logarithm, so stay above 0."""
    from scipy.special import stdtrit

    _, strengths, directions = np.linalg.svd(jacobian, full_matrices=False)
    spread = directions.T / np.maximum(strengths, 1e-150) * noise  # Its square must stay finite.
    student = stdtrit(len(jacobian) - len(x), 0.975)
    unit = np.eye(len(x))
    weights = {"beta": unit[0], "gamma": unit[1], "R0": unit[0] - unit[1]} | dict(zip(names, unit))
    intervals = {}
    for name, w in weights.items():
        low, high = np.exp(w @ x + np.array([-1, 1]) * student * np.linalg.norm(w @ spread))
        intervals[name] = (float(low), float(high))
    return intervals
