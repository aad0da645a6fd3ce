import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

from sirlab import SIR, reference_solution, solve_adaptive


def oscillator(t, y):
    return [y[1], -y[0]]


@pytest.mark.parametrize("rtol", [1e-3, 1e-6, 1e-10])
@pytest.mark.parametrize("end", [10, -10])
def test_error_follows_the_tolerance(rtol, end):
    sol = solve_adaptive(oscillator, (0, end), [0, 1], rtol=rtol)
    assert rtol / 100 < np.abs(sol.y[0] - np.sin(sol.t)).max() < 10 * rtol
    assert sol.t[-1] == end and sol.accepted == len(sol.t) - 1
    assert sol.nfev == 1 + 6 * (sol.accepted + sol.rejected)


@pytest.mark.parametrize("N", [1, 8e9])
def test_a_tiny_start_is_not_lost(N):
    model, y0, t = SIR(0.6, 0.2, N), N * np.array([1 - 1e-12, 1e-12, 0]), np.arange(201)
    truth = reference_solution(model, y0, t).y
    assert_allclose(solve_adaptive(model, (0, 200), y0, t_eval=t).y, truth, atol=1e-5 * N)
    if N == 1:
        assert np.abs(solve_ivp(model, (0, 200), y0, t_eval=t).y - truth).max() > 0.5


def test_t_eval_does_not_change_the_steps():
    t = [0, 0.3, 0.3, 4, 5]
    plain, asked = (solve_adaptive(oscillator, (0, 5), [0, 1], t_eval=x) for x in (None, t))
    assert_array_equal(plain.attempts, asked.attempts)
    assert_allclose(asked.y[0], np.sin(t), atol=1e-5)


def test_max_step_finds_a_short_pulse():
    def pulse(t, y):
        return 1.0 * (50 <= t < 51)

    sol = solve_adaptive(pulse, (0, 100), 1e-12, max_step=0.5)
    assert sol.y[0, -1] == pytest.approx(1, rel=1e-3)
    assert sol.rejected > 0 and sol.attempts.h.max() < 0.5001


def test_many_runs():
    sol = solve_adaptive(lambda t, y: [-np.array([1, 2]) * y[0]], (0, 1), [1])
    assert_allclose(sol.y[0, :, -1], np.exp([-1, -2]), rtol=1e-5)


@pytest.mark.parametrize(
    "f", [lambda t, y: y**2, lambda t, y: [(1 - t) ** -2.0], lambda t, y: np.sqrt(1 - t) + 0 * y]
)
def test_blowing_up_is_an_error(f):
    with pytest.raises(ValueError, match="t = 1 .*blow up"):
        solve_adaptive(f, (0, 2), 1)


@pytest.mark.parametrize("name", ["rtol", "atol", "max_step"])
@pytest.mark.parametrize("value", [-1, np.nan])
def test_bad_tolerances(name, value):
    with pytest.raises(ValueError, match=name):
        solve_adaptive(oscillator, (0, 1), [0, 1], **{name: value})


@pytest.mark.parametrize("rtol", [1e-3, 1e-4])
@pytest.mark.parametrize("pole", [1, 0.77])
def test_a_pole_is_not_stepped_over(pole, rtol):
    with pytest.raises(ValueError, match="blow up"):
        solve_adaptive(lambda t, y: 1 / np.float64(pole - t), (0, 2), 0, rtol=rtol)


def test_too_many_steps_are_blamed_on_max_step_if_it_is_the_cause(monkeypatch):
    monkeypatch.setattr("sirlab.ode.adaptive.MAX_ATTEMPTS", 100)
    with pytest.raises(ValueError, match="since max_step is 1e-05"):
        solve_adaptive(lambda t, y: 0 * y, (0, 2), 1, max_step=1e-5)
