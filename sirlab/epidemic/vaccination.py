"""How many to vaccinate. A dose makes a share `efficacy` of those who get it fully immune."""

import math

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.model import SIR
from sirlab.epidemic.plain_floats import PerRun, Run, for_each_run
from sirlab.epidemic.runs import checked_start, require_plain
from sirlab.ode.arguments import as_number

ROUNDING = 4 * math.ulp(1)  # This is the round-off of a few operations.


def herd_threshold(model: SIR, efficacy: float = 1) -> PerRun:
    """The share of a wholly susceptible population to vaccinate so that no outbreak grows.

    It is 0 if R0 <= 1, and above 1 if even vaccinating everyone is not enough.

    >>> herd_threshold(SIR(0.2, 0.1)), herd_threshold(SIR(0.2, 0.1), efficacy=0.4)
    (0.5, 1.25)
    """
    efficacy = _as_efficacy(efficacy)
    if not _has_own_R0(model):
        require_plain("herd_threshold", model)
    R0 = np.asarray(model.R0, dtype=float)
    with np.errstate(all="ignore"):
        share = np.where(R0 > 1 + ROUNDING, (1 - 1 / R0) / efficacy, 0)
    return share if share.ndim else float(share)


def doses_needed(model: SIR, y0: ArrayLike, efficacy: float = 1) -> PerRun:
    """The fewest susceptible people to vaccinate at the start so that I'(0) <= 0.

    y0 must count people. With nobody infectious the answer is 0: to guard against a case
    yet to arrive, use `herd_threshold`. Raises ValueError if no number of doses is enough.

    >>> doses_needed(SIR(0.2, 0.1, N=1000), [999, 1, 0])
    499
    """
    efficacy = _as_efficacy(efficacy)
    start = checked_start("doses_needed", model, y0)
    (doses,) = for_each_run(lambda run: [_doses(run, efficacy)], model.rates, start)
    return doses if doses.ndim else int(doses)


def _doses(run: Run, efficacy: float) -> int:
    if run.I == 0 or run.beta == 0:
        return 0
    threshold = run.N * (run.removal + run.mu) / run.beta  # I' <= 0 once S is down to this
    surplus = run.S - threshold - ROUNDING * run.S  # rounding in the last bit must not add a dose
    if surplus <= 0:
        return 0
    if run.S < 1:
        raise ValueError(
            f"doses_needed counts whole people, but y0 has S = {run.S:g}. Give N and y0 as head "
            "counts, or use herd_threshold for a share."
        )
    if efficacy * math.floor(run.S) < surplus:
        left = run.S - efficacy * math.floor(run.S)
        raise ValueError(
            f"No number of doses is enough at efficacy {efficacy:g}. Vaccinating all "
            f"{math.floor(run.S):,} leaves {left:.6g} susceptible, and I grows while S is above "
            f"{threshold:.6g}."
        )
    return math.ceil(surplus / efficacy)


def _has_own_R0(model: object) -> bool:
    """The threshold needs only R0, so it serves any model that has worked out its own."""
    return getattr(type(model), "R0", None) is not SIR.R0 and hasattr(model, "R0")


def _as_efficacy(efficacy: float) -> float:
    if not 0 <= as_number("efficacy", efficacy) <= 1:
        raise ValueError(f"efficacy must be from 0 to 1 (0.9 for 90%), but it is {efficacy}.")
    return float(efficacy)
