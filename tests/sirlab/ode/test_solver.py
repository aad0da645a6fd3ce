import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

from sirlab import SIR, scenario, solve

FLU, CAMP = scenario("school_flu"), scenario("mass_action")
METHODS = st.sampled_from(["euler", "heun", "midpoint", "rk4"])
RATES = st.floats(0.01, 1)


def decay(t, y):
    return -y


def in_place(f, t, y, h):
    y += h * f(t, y)
    return y


def test_three_euler_steps_by_hand():
    by_hand = [(900, 198, 2), (721.8, 372.24, 5.96), (453.117168, 633.478032, 13.4048)]
    sol = solve(CAMP.model, (0, 0.3), CAMP.y0, "euler", h=0.1)
    assert_allclose(sol.y.T[1:], by_hand, rtol=1e-13)
    assert (sol.nfev, sol.t[-1], list(sol.to_frame())) == (3, 0.3, ["t", "S", "I", "R"])


@pytest.mark.parametrize(
    "model",
    [
        FLU.model,
        SIR(0.5, 0.1, 1000, mu=0.02, omega=0.01, p=0.3),
        SIR(lambda t: 0.3 + 0.1 * math.cos(t / 5), 0.1, 1000),
    ],
)
def test_agrees_with_scipy(model):
    t = np.linspace(0, 100, 37)
    theirs = solve_ivp(model, (0, 100), FLU.y0, "DOP853", t, rtol=1e-12, atol=1e-12)
    assert_allclose(solve(model, (0, 100), FLU.y0, h=0.1, t_eval=t).y, theirs.y, atol=1e-4)


@given(METHODS, RATES, RATES, st.floats(0, 0.1))
def test_total_is_conserved(method, beta, gamma, mu):
    sol = solve(SIR(beta, gamma, 500, mu=mu), (0, 20), [490, 7, 3], method, h=0.5)
    assert_allclose(sol.y.sum(axis=0), 500, rtol=1e-13)


@given(METHODS, RATES, RATES, st.floats(1e-3, 1e3), st.floats(1e-3, 1e9))
def test_units_change_nothing(method, beta, gamma, unit, N):
    y0 = np.array([0.9, 0.1, 0])
    plain = solve(SIR(beta, gamma), (0, 10), y0, method, h=0.5)
    scaled = solve(SIR(beta / unit, gamma / unit, N), (0, 10 * unit), N * y0, method, h=0.5 * unit)
    assert_allclose(scaled.y / N, plain.y, atol=1e-13)


@pytest.mark.parametrize("y0", [[8, 4], (8, 4), np.array([8, 4]), np.array([8.0, 4.0])])
@pytest.mark.parametrize("f", [decay, lambda t, y: [-y[0], -y[1]]])
def test_any_start_any_f_and_a_step_in_place(f, y0):
    assert solve(f, (0, 1), y0, in_place, h=0.5).y.tolist() == [[8, 4, 2], [4, 2, 1]]
    assert list(y0) == [8, 4]


def test_f_that_reuses_its_array_or_wants_a_plain_number():
    slope = np.zeros(1)
    reusing = solve(lambda t, y: np.negative(y, out=slope), (0, 1), [1], h=0.01)
    assert reusing.y[0, -1] == pytest.approx(math.exp(-1))
    end = solve(lambda t, y: math.exp(-y), (0, 1), 0, h=0.01).y[0, -1]
    assert end == pytest.approx(math.log(2))


def test_float32_and_fractions_keep_their_type():
    assert solve(FLU.model, (0, 5), FLU.y0.astype("float32"), h=1).y.dtype == np.float32
    exact = solve(CAMP.model, (0, 0.2), [Fraction(1000), 100, 0], "euler", h=0.1)
    assert exact.y[:, -1].tolist() == [Fraction(x) for x in ("721.8", "372.24", "5.96")]
    with pytest.raises(ValueError, match="digits"):
        solve(FLU.model, (0, 100), [Fraction(999), 1, 0], h=1)


@given(st.integers(1, 300), st.sampled_from([0.1, 0.3, 0.7, 1 / 3, 0.01]), st.integers(-5, 50))
def test_no_step_is_lost_or_gained_by_rounding(n, h, start):
    end = round(start + n * h, 2) if h != 1 / 3 else start + n / 3
    t = solve(lambda t, y: 0 * y, (start, end), 1, "euler", h=h).t
    assert (len(t), t[-1]) == (n + 1, end)


def test_short_last_step_and_backwards():
    assert solve(decay, (0, 1), 1, "euler", h=0.75).y.tolist() == [[1, 0.25, 0.1875]]
    assert solve(decay, (1, 0), 1, "euler", n=2).y.tolist() == [[1, 1.5, 2.25]]


def test_t_eval_steps_to_the_side_and_leaves_the_steps_alone():
    sol = solve(decay, (0, 2), 8, "euler", h=0.5, t_eval=[0.25, 0.5, 1.25, 2])
    assert sol.y.tolist() == [[6, 4, 1.5, 0.5]]


@pytest.mark.parametrize("runs", [3, 5, 9001])
def test_arrays_of_parameters_equal_single_runs(runs):
    beta = np.linspace(0.1, 0.5, runs)
    many = solve(SIR(beta, 0.1, 1000), (0, 20), FLU.y0, h=1)
    assert many.y.shape == (3, runs, 21)
    for run in (0, runs - 1):
        assert_array_equal(many.y[:, run], solve(SIR(beta[run], 0.1, 1000), (0, 20), FLU.y0, h=1).y)


def test_too_long_a_step_warns_once_and_is_not_clipped():
    with pytest.warns(RuntimeWarning, match=r"t = 1, S is negative.*h = 0\.5") as caught:
        sol = solve(CAMP.model, (0, 30), CAMP.y0, "euler", h=0.5)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert sol.y[0, 2] == pytest.approx(-975)


def test_overflow_inside_f_is_a_warning_too():
    with pytest.warns(RuntimeWarning, match="no longer finite"):
        solve(lambda t, y: math.exp(y), (0, 5), 1, "euler", h=1)


def test_an_oscillator_may_go_negative():
    assert solve(lambda t, y: [y[1], -y[0]], (0, math.pi), [1, 0], n=100).y[0, -1] < -0.999


def test_head_counts_with_n_of_one():
    with pytest.warns(UserWarning, match="beta S I / N.*mass_action"):
        solve(SIR(1e-4, 0.1), (0, 1), [999, 1, 0], h=1)


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(h=0), "h must be above 0"),
        (dict(h=-1), "h must be above 0"),
        (dict(h=math.nan), "h must be a finite"),
        (dict(h=None), "neither"),
        (dict(n=3), "both"),
        (dict(h=None, n=2.5), "n must be a whole"),
        (dict(method="rk5"), "euler, heun"),
        (dict(t_span=(0, math.inf)), "t_span"),
        (dict(t_span=np.arange(5)), "t_span"),
        (dict(y0=[999, -1, 2]), "I = -1"),
        (dict(y0=[999, math.nan, 0]), "y0"),
        (dict(y0=[999, 1]), "three"),
        (dict(t_eval=[11]), "outside"),
        (dict(t_eval=[2, 1]), "in order"),
        (dict(h=1e-8), "limit"),
        (dict(f=SIR(np.full(10**5, 0.2), 0.1, 1000), h=0.001), "limit"),
        (dict(f=lambda y, t: [-y[0], y[0], 0]), "odeint"),
        (dict(f=lambda a, b: [-a[0], a[0], 0]), "odeint"),
        (dict(f=lambda t, y: y[:2]), "length 2"),
        (dict(f=lambda t, y: None), "returned nothing"),
        (dict(method=lambda f, t, y, h: None), "returned nothing"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        solve(**dict(f=FLU.model, t_span=(0, 10), y0=FLU.y0, h=1) | change)


def test_solving_loads_nothing_heavy():
    program = """
import sys, sirlab
sirlab.solve(sirlab.SIR(0.2, 0.1), (0, 9), [0.9, 0.1, 0], h=1)
print(sorted({"sympy", "matplotlib", "pandas", "ipywidgets", "scipy"} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
