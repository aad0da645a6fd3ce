import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from sirlab import SIR, fit, outbreak

SCHOOL = outbreak("boarding_school")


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
