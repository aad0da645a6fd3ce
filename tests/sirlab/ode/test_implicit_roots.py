"""An implicit step takes the root that grows out of y, or says when it found none."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

import sirlab
from sirlab.ode.accuracy import true_states


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda x: 10**x)


def positive_root(a, b, c):
    """Of a z² + b z = c, with no cancellation."""
    root = np.sqrt(b * b + 4 * a * c)
    return np.where(b > 0, 2 * c / (root + np.abs(b)), (root - b) / (2 * a))


@given(
    st.lists(powers_of_ten(-6, 0.5) | st.just(0.0), min_size=1, max_size=5), powers_of_ten(-2, 2)
)
def test_uncoupled_logistic_copies_each_take_their_own_root(ys, h):
    y = np.array(ys)
    expected = np.where(y > 0, positive_root(h, 1 - h, y + (y == 0)), 0)
    found = sirlab.backward_euler_step(lambda t, y: y * (1 - y), 0, y, h)
    assert_allclose(found, expected, rtol=1e-6, atol=1e-12)


@given(powers_of_ten(-7, 0), powers_of_ten(-3, 0), powers_of_ten(-2, 1))
def test_a_saturating_decay_jumps_no_pole(K, y, h):
    found = sirlab.backward_euler_step(lambda t, y: -y / (K + y), 0, y, h)
    assert found > 0 and found == pytest.approx(positive_root(1, K + h - y, K * y), 1e-4, 1e-8 * y)


@settings(max_examples=6)
@given(powers_of_ten(-1, 1), powers_of_ten(-8, -1), powers_of_ten(-1, 2))
def test_two_epidemics_in_one_state_stay_positive_and_apart(beta, I0, h):
    models, start = [sirlab.SIR(beta, 0.2), sirlab.SIR(2 * beta, 0.3)], [1 - I0, I0, 0]

    def both(t, y):
        return np.concatenate([models[0](t, y[:3]), models[1](t, y[3:])])

    together = sirlab.solve(both, (0, 2 * h), start * 2, "backward_euler", n=2).y
    alone = [sirlab.solve(model, (0, 2 * h), start, "backward_euler", n=2).y for model in models]
    assert together.min() >= 0
    assert_allclose(together, np.vstack(alone), rtol=1e-6, atol=1e-12)


@pytest.mark.parametrize(
    "f, h", [(lambda t, y: -np.sqrt(y), 0.01), (lambda t, y: -y / (0.01 + y), 0.1)]
)
def test_a_tank_empties_and_stays_empty(f, h):
    y = sirlab.solve(f, (0, 2.5), 1, "backward_euler", h=h).y[0]
    assert y.min() >= 0 and y[-1] < 1e-9


def test_a_pole_away_from_zero_is_not_jumped():
    y = sirlab.solve(lambda t, y: (5 - y) / (y - 4.99), (0, 2), 6, "backward_euler", h=0.1).y[0]
    assert y[-1] == pytest.approx(5)


@pytest.mark.parametrize("method", ["backward_euler", "trapezoid", "implicit_midpoint", "bdf2"])
def test_a_refusal_names_the_time(method):
    with pytest.raises(ValueError, match=r"from t = 0\.[5-9]"):
        sirlab.solve(lambda t, y: y**2, (0, 2), 1, method, h=0.1)


def test_a_root_on_another_branch_is_not_taken():
    with pytest.raises(ValueError, match="grows out of y"):  # z = 1 + z³ only for z = -1.32
        sirlab.backward_euler_step(lambda t, y: y**3, 0, 1.0, 1)


def test_the_referee_follows_a_stiff_problem():
    def robertson(t, y):
        a, b, c = 0.04 * y[0], 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
        return [b - a, a - b - c, c]

    other = solve_ivp(robertson, (0, 1e4), [1, 0, 0], "LSODA", rtol=1e-12, atol=1e-18)
    end = true_states(robertson, [1, 0, 0], np.array([0, 1e4]))[:, -1]
    assert_allclose(end, other.y[:, -1], rtol=1e-8)


def test_the_trapezoid_rule_crosses_zero_but_not_the_pole_behind_it():
    y, h, K = 0.124, 0.3, 0.01
    known = y - h / 2 * y / (K + y)
    sol = sirlab.solve(lambda t, y: -y / (K + y), (0, h), y, "trapezoid", n=1)
    assert sol.y[0, 1] == pytest.approx(np.roots([1, K + h / 2 - known, -K * known]).max())


def test_a_fold_of_van_der_pols_equation_is_not_jumped():
    def f(t, y):
        return [y[1], 10 * (1 - y[0] ** 2) * y[1] - y[0]]

    with pytest.raises(ValueError, match="grows out of y"):
        sirlab.solve(f, (0, 0.1), [-0.79367199, 1.27604317], "backward_euler", n=1)
