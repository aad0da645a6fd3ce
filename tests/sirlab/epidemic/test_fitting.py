from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from sirlab import SIR, fit, outbreak

SCHOOL = outbreak("boarding_school")
NEW_CASES = pd.read_csv(Path(__file__).parents[2] / "data" / "new_cases.csv")
DAYS = np.arange(1.0, 81)


def counts_of(kind, beta, gamma, N, I0, t):
    S, I, _ = solve_ivp(
        SIR(beta, gamma, N), (0, t[-1]), [N - I0, I0, 0], "DOP853", t, rtol=1e-12, atol=1e-9
    ).y
    return {"prevalence": I, "cumulative": N - S, "incidence": np.diff(N - S, prepend=I0)}[kind]


def test_the_boarding_school():
    result = fit(SCHOOL.day, SCHOOL.in_bed, N=763)
    found = [result.model.beta, result.model.gamma, result.sse]
    assert found == pytest.approx([1.669226, 0.443450, 4121.94], rel=2e-6)
    assert result.y0.tolist() == [762, 1, 0] and result.warnings == []


def test_outbreaks_carry_their_credit():
    assert outbreak("bombay").deaths.max() == 925 and outbreak("eyam").S.iloc[-1] == 83
    assert "Raggett" in outbreak("eyam").attrs["credit"]


@pytest.mark.parametrize("kind", ["prevalence", "incidence", "cumulative"])
@pytest.mark.parametrize(
    "beta, gamma, N, end, I0",
    [(4.6, 2.8, 261, 6, 7), (0.3, 0.1, 1.4e9, 200, None), (9, 3, 1.4e9, 7, 1)],
)
def test_recovers_the_rates_from_uneven_times_with_gaps(kind, beta, gamma, N, end, I0):
    t = np.sort(np.random.default_rng(0).uniform(0, end, 40))
    counts = counts_of(kind, beta, gamma, N, I0 or 30, t)
    counts[[5, 20]] = np.nan
    result = fit(t, counts, N=N, observed=kind, I0=I0)
    found = [result.model.beta, result.model.gamma, result.y0[1]]
    assert found == pytest.approx([beta, gamma, I0 or 30], rel=1e-4)
    assert result.warnings == []


def test_dates_in_any_order():
    dates = pd.date_range("1978-01-22", periods=14)
    result = fit(dates[::-1], SCHOOL.in_bed[::-1], N=763, start="1978-01-21")
    assert result.model.beta == pytest.approx(1.669226, rel=1e-6)


def test_intervals_match_scipys_covariance():
    from scipy.optimize import curve_fit
    from scipy.stats import t as student

    def curve(t, log_beta, log_gamma):
        return counts_of("prevalence", np.exp(log_beta), np.exp(log_gamma), 763, 1, t)

    x, covariance = curve_fit(curve, SCHOOL.day.to_numpy(float), SCHOOL.in_bed, [0.5, -0.8])
    ends = np.exp(x[1] + np.sqrt(covariance[1, 1]) * np.array(student.interval(0.95, 12)))
    assert fit(SCHOOL.day, SCHOOL.in_bed, N=763).intervals["gamma"] == pytest.approx(ends, rel=1e-4)


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("kind", ["prevalence", "incidence", "cumulative"])
def test_growth_alone_cannot_separate_the_rates(kind, noise):
    t = np.arange(1.0, 21)
    counts = counts_of(kind, 0.4, 0.1, 1e7, 5, t) * np.random.default_rng(1).normal(1, noise, 20)
    assert "cannot separate" in " ".join(fit(t, counts, N=1e7, observed=kind, I0=5).warnings)


def test_totals_given_as_prevalence():
    t = np.arange(1.0, 100)
    totals = counts_of("cumulative", 0.4, 0.1, 1000, 1, t)
    assert "never fall" in fit(t, totals, N=1000).warnings[0]


def test_counts_that_end_just_past_their_peak_are_not_called_totals():
    counts = counts_of("prevalence", 0.5, 0.2, 1e4, 1, DAYS)
    end = counts.argmax() + 2
    warnings = fit(DAYS[:end], counts[:end], N=1e4).warnings
    assert len(warnings) == 1 and "totals" not in warnings[0] and "never" not in warnings[0]


def test_totals_with_a_correction_are_still_recognised():
    totals = counts_of("cumulative", 0.5, 0.2, 1e4, 1, DAYS[::4]).round()
    totals[-1] -= 30
    assert 'better with observed="cumulative"' in fit(DAYS[::4], totals, N=1e4).warnings[-1]


def test_new_cases_given_as_prevalence():
    warnings = fit(NEW_CASES.day, NEW_CASES.new_cases, N=1e4).warnings
    assert 'far better with observed="incidence": R0 is then 2.43' in warnings[-1]


def test_prevalence_given_as_new_cases():
    counts = np.random.default_rng(0).poisson(counts_of("prevalence", 0.5, 0.2, 1e4, 1, DAYS[::5]))
    warnings = fit(DAYS[::5], counts, N=1e4, observed="incidence").warnings
    assert 'far better with observed="prevalence"' in warnings[-1]


def reported(kind, share, noise):
    rng = np.random.default_rng(2)
    daily = "incidence" if kind == "cumulative" else kind
    mean = share * counts_of(daily, 0.5, 0.2, 1e4, 1, DAYS)
    counts = {
        "poisson": rng.poisson(mean),
        "gaussian": np.abs(rng.normal(mean, 0.03 * mean.max() * (mean > 0.1 * mean.max()))),
        "rounding": mean.round(),
    }[noise]
    return 1 + counts.cumsum() if kind == "cumulative" else counts


@pytest.mark.parametrize("kind", ["prevalence", "incidence", "cumulative"])
def test_half_of_the_cases_are_reported(kind):
    (warning,) = fit(DAYS, reported(kind, 0.5, "poisson"), N=1e4, observed=kind).warnings
    assert "one sign" in warning and "intervals mean little" in warning


@pytest.mark.parametrize(
    "kind, noise",
    [
        ("prevalence", "gaussian"),
        ("prevalence", "rounding"),
        ("incidence", "poisson"),
        ("cumulative", "poisson"),
    ],
)
def test_honest_noise_gets_no_warning(kind, noise):
    assert fit(DAYS, reported(kind, 1, noise), N=1e4, observed=kind).warnings == []


@pytest.mark.parametrize("counts", [[5] * 10, 0.5 ** np.arange(10), [1, 900] * 5])
def test_data_that_are_no_epidemic_get_a_warning(counts):
    assert fit(range(1, 11), counts, N=1000).warnings


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(counts=[0] * 14), "above 0"),
        (dict(counts=[1, 2]), "14 times"),
        (dict(N=100), "more than everyone"),
        (dict(observed="daily"), "prevalence"),
        (dict(I0=0), "I0"),
        (dict(t=[1] * 14), "twice"),
        (dict(t=["01/02/2020"] * 14), "read_table"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(ValueError, match=message):
        fit(**dict(t=SCHOOL.day, counts=SCHOOL.in_bed, N=763) | change)
