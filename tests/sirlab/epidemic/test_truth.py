import json
import math
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sirlab import SIR, final_state, peak, reference_solution, scenario

TRUE = json.loads((Path(__file__).parents[2] / "data" / "true_values.json").read_text())


@pytest.mark.parametrize("name", TRUE)
def test_scenarios_against_fifty_digits(name):
    true, named = TRUE[name], scenario(name)
    assert_allclose(named.model(0, named.y0), SIR(**true["model"])(0, true["y0"]), rtol=1e-13)
    assert_allclose(reference_solution(named.model, named.y0, true["t"]).y, true["y"], rtol=1e-11)
    if named.model.has_births:
        for closed_form in (peak, final_state):
            with pytest.raises(ValueError, match="births"):
                closed_form(named.model, named.y0)
    else:
        top = peak(named.model, named.y0)
        assert_allclose([top.t, top.I], [true["peak"]["t"], true["peak"]["I"]], rtol=1e-9)
        assert_allclose(final_state(named.model, named.y0), true["final"], rtol=1e-9)


@given(st.floats(-9, 1.7), st.sampled_from([-1, 1]), st.floats(-15, -0.5))
def test_final_state_against_lambert_w_in_eighty_digits(power, side, log_I0):
    R0, I0 = (1 + 10**power) ** side, 10**log_I0
    with mp.workdps(80):
        S0, total = mp.mpf(1 - I0), mp.mpf(1 - I0) + I0
        S = -mp.lambertw(-R0 * S0 * mp.exp(-R0 * total)).real / R0
        expected = [float(S), 0, float(total - S)]
    assert_allclose(final_state(SIR(R0, 1), [1 - I0, I0, 0]), expected, rtol=1e-9)


@given(st.floats(1.2, 30), st.floats(-12, -2))
def test_the_series_reaches_the_peak_that_quadrature_finds(R0, log_I0):
    model, y0 = SIR(R0, 1), [1 - 10**log_I0, 10**log_I0, 0]
    top = peak(model, y0)
    assert_allclose(reference_solution(model, y0, top.t).y[:2, 0], [1 / R0, top.I], rtol=1e-9)


@pytest.mark.parametrize(
    "beta, gamma, y0, top, end, at_one",
    [
        (2, 1, [1, 0, 0], (0, 0), [1, 0, 0], 0),
        (2, 1, [0, 1, 0], (0, 1), [0, 0, 1], math.exp(-1)),
        (0, 1, [0.5, 0.5, 0], (0, 0.5), [0.5, 0, 0.5], math.exp(-1) / 2),
        (1, 0, [0.5, 0.5, 0], (math.inf, 1), [0, 1, 0], 1 / (1 + math.exp(-1))),
        (0, 0, [0.5, 0.5, 0], (0, 0.5), [0.5, 0.5, 0], 0.5),
    ],
)
def test_limits(beta, gamma, y0, top, end, at_one):
    model = SIR(beta, gamma)
    assert (peak(model, y0), final_state(model, y0).tolist()) == (top, end)
    assert reference_solution(model, y0, [1]).y[1, 0] == pytest.approx(at_one, rel=1e-13)


def test_r0():
    assert scenario("endemic").model.R0 == pytest.approx(4.8611, abs=1e-4)
    assert (SIR(1, 0).R0, SIR(0, 0).R0) == (math.inf, 0)
    assert SIR([1, 2], 0.25, omega=0.25).R0.tolist() == [2, 4]


@pytest.mark.parametrize("name", ["beta", "gamma", "N", "mu", "omega", "p"])
@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "1", None, [0.5, -1]])
def test_bad_parameters_are_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        SIR(**{"beta": 1, "gamma": 1, name: value})


@pytest.mark.parametrize("ask", [peak, final_state, lambda *a: reference_solution(*a, [1])])
def test_changing_beta_has_no_closed_form(ask):
    with pytest.raises(ValueError, match="constant rates"):
        ask(SIR(np.exp, 1), [0.9, 0.1, 0])
