"""Reasons not to believe a fit. Least squares always returns something."""

from datetime import datetime

import numpy as np

from sirlab.epidemic.observations import Observations

WIDE = 4  # an interval whose ends differ by more than this factor says little
R0_NEAR_ONE = 1.1  # Below this, R0 is within a tenth of the threshold.
FALLEN = 0.95  # A count below this share of the peak has fallen. A smaller dip may be noise.
UNEVEN = 1.25  # months differ in length by less than this factor, and so do days
NEGLIGIBLE = 1e-3  # A residual below this share of the peak is a hit, whatever its sign.
STRETCHES = 3  # standard deviations, which chance exceeds about once in 700 fits
MAX_LISTED = 6


def doubts(
    data: Observations,
    predicted: np.ndarray,
    intervals: dict[str, tuple[float, float]],
    R0: float,
    settled: bool,
) -> list[str]:
    counts = data.counts[data.used]
    found = _skipped_times(data) if data.kind == "incidence" else []
    may_be_totals = data.kind == "prevalence" and (np.diff(counts) >= 0).all()
    if may_be_totals:
        found.append(
            'These counts never fall. If they are running totals, use observed="cumulative".'
        )
    if data.kind == "cumulative" and counts[-1] < 0.8 * counts.max():  # Noise explains less.
        found.append('These counts fall, which totals cannot. Try "prevalence" or "incidence".')
    if counts.min() < 0:
        found.append("Some counts are negative. They are fitted as they stand.")

    data_turn, curve_turns = (turns_down(data.activity(x)[1]) for x in (data.counts, predicted))
    if not (data_turn and curve_turns):
        opening = "If these are not running totals, the" if may_be_totals else "The"
        found.append(
            f"{opening} {'fitted curve ends' if data_turn else 'data end'} before the epidemic "
            "clearly turns down. Growth fixes beta - gamma, and cannot separate beta from gamma."
        )
    elif any(high > WIDE * low for low, high in (intervals["beta"], intervals["gamma"])):
        found.append("The data cannot separate beta from gamma: very different pairs fit as well.")
    elif 1 < R0 < R0_NEAR_ONE:
        found.append(
            f"R0 is only {R0 - 1:.2g} above 1: the model turns so early by barely spreading. If "
            "people changed their ways, or few of the N were at risk, these rates mean little."
        )
    if not settled:
        found.append("The search found no best pair of rates. These values are not an answer.")
    if np.square(predicted[data.used] - counts).sum() > 0.5 * len(counts) * counts.var():
        found.append(
            "The curve explains less than half of the variation. Check N, the kind of count and "
            "when t = 0 is, or let I0=None fit the start."
        )
    elif misses_in_stretches(data, predicted):
        found.append(
            "The residuals keep one sign for long stretches: the model misses the data, so the "
            "intervals mean little. Check N, I0, what was counted, and the share reported."
        )
    return found


def misses_in_stretches(data: Observations, predicted: np.ndarray) -> bool:
    """Whether neighbouring residuals share their sign more than independent ones would."""
    counts, residuals = data.counts[data.used], (data.counts - predicted)[data.used]
    if data.kind == "cumulative":  # A chance excess stays in every later total, so take the rises.
        counts, residuals = np.diff(counts), np.diff(residuals)
    rounding = 0.5 if (counts % 1 == 0).all() else 0
    signs = np.sign(residuals) * (np.abs(residuals) > max(rounding, NEGLIGIBLE * counts.max()))
    # By chance these are tosses of a coin, and a sum of n tosses has standard deviation sqrt(n).
    agreements = signs[1:] * signs[:-1]
    return bool(agreements.sum() > STRETCHES * np.sqrt(np.count_nonzero(agreements)))


def _skipped_times(data: Observations) -> list[str]:
    """After a missing row, a count may be one day's cases or several days'. Only the user knows."""
    gaps = np.diff(data.t)
    usual = np.quantile(gaps, 0.25, method="lower")
    on_a_calendar = any(_are_whole(gaps / unit) for unit in (usual, 1))
    if not on_a_calendar and not isinstance(data.zero, datetime):
        return []  # counts taken at irregular times, so no row can be called missing
    rows = np.flatnonzero((gaps > UNEVEN * usual) & data.used[1:])
    skipped = []
    for row in rows[:MAX_LISTED]:
        first = data.t[row] + usual
        last = data.t[row] + usual * max(1, round(gaps[row] / usual) - 1)
        skipped.append(data.when(first) + (f" to {data.when(last)}" if last > first else ""))
    more = f", and at {len(rows) - MAX_LISTED} more places" if len(rows) > MAX_LISTED else ""
    message = (
        f"Rows are skipped, or unevenly spaced: there is none for {', '.join(skipped)}{more}. The "
        "count after each gap was taken to hold every case since the row before. If it does not, "
        "these rates are wrong: add the missing rows, with NaN (or with 0 if nobody fell ill)."
    )
    return [message] if skipped else []


def _are_whole(numbers: np.ndarray) -> bool:
    # A month or a day is within 0.2 of its usual length, and half an interval is not.
    return bool((np.abs(numbers - np.maximum(numbers.round(), 1)) < 0.2).all())


def turns_down(level: np.ndarray) -> bool:
    return bool(level[np.argmax(level) :].min() < FALLEN * level.max())
