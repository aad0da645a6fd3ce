"""A student's own model: args, names, complex numbers, matrices and subclasses."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

import sirlab
from sirlab import SIR, convergence, solve, solve_adaptive, symbolic, worksheet

RATES, START = (0.5, 0.2, 0.1), [0.99, 0.01, 0, 0]


def seir(t, y, beta, sigma, gamma):
    S, E, I, R = y
    return [-beta * S * I, beta * S * I - sigma * E, sigma * E - gamma * I, gamma * I]


@dataclass(frozen=True)
class Waning(SIR):
    loss: float = 0.05

    def __call__(self, t, y):
        return super().__call__(t, y) + self.loss * y[2] * np.array([1, 0, -1])


@pytest.mark.parametrize("solver, options", [(solve, dict(h=0.1)), (solve_adaptive, {})])
def test_args_and_names(solver, options):
    days = np.arange(0, 80, 7.0)
    theirs = solve_ivp(seir, (0, 80), START, t_eval=days, args=RATES, rtol=1e-11, atol=1e-13)
    for names in ["SEIR", "S, E, I, R", ("S", "E", "I", "R")]:
        sol = solver(seir, (0, 80), START, t_eval=days, args=RATES, names=names, **options)
        assert_allclose(sol.y, theirs.y, atol=1e-6)
        assert list(sol.to_frame()) == ["t", "S", "E", "I", "R"]


def test_args_in_convergence_and_worksheet():
    table = convergence(seir, (0, 40), START, "rk4", [0.5, 0.25], args=RATES)
    assert table.order[1] == pytest.approx(4, abs=0.15)
    sheet = worksheet(lambda t, y, k: -k * y, 8, "euler", h=0.5, args=[0.5], names="mass")
    assert sheet.mass.tolist() == [8, -4, 6]


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(args=()), r"no value for beta, sigma, gamma.*args=\(beta, sigma, gamma\)"),
        (dict(args=(1, 2)), "no value for gamma"),
        (dict(args=(1, 2, 3, 4)), "room for 3.*args has 4"),
        (dict(args=0.5), r"args=\(0.5,\)"),
        (dict(f=lambda y, t, a, b, c: y), "odeint"),
        (dict(f=lambda y: y), "even if it does not use t"),
        (dict(names="SIR"), "4 different names"),
        (dict(names="SSIR"), "4 different names"),
    ],
)
def test_mistakes_with_args_and_names(change, message):
    with pytest.raises(ValueError, match=message):
        solve(**dict(f=seir, t_span=(0, 1), y0=START, h=1, args=RATES) | change)


@pytest.mark.parametrize(
    "run",
    [
        lambda y0: solve(lambda t, y: 1j * y, (0, 1), y0, h=0.01),
        lambda y0: solve(lambda t, y: [2j * y[0] * (t > 0.5)], (0, 1), y0, n=20_001),
        lambda y0: solve(lambda t, y: y, (0, 1), y0, lambda f, t, y, h: y * np.exp(1j * h), n=2),
        lambda y0: solve_adaptive(lambda t, y: 1j * y, (0, 1), y0),
    ],
)
def test_an_imaginary_part_is_never_dropped(run):
    assert run([1 + 0j]).y[0, -1] == pytest.approx(np.exp(1j), abs=1e-4)
    with pytest.raises(ValueError, match="complex"):
        run([1])


def test_f_may_overwrite_the_state_that_it_is_given():
    def spring(t, y):
        y[0], y[1] = y[1], -y[0]
        return y

    for sol in (solve(spring, (0, 1), [1, 0], n=50), solve_adaptive(spring, (0, 1), [1, 0])):
        assert sol.y[0, -1] == pytest.approx(math.cos(1), abs=1e-5)


def test_the_step_is_not_blamed_for_a_bad_start_nor_taken_for_a_count():
    with pytest.warns(RuntimeWarning, match="even at the start"):
        solve(lambda t, y: y * math.nan, (0, 1), [-1], n=2)
    with pytest.warns(UserWarning, match="not counts"):
        convergence(lambda t, y: -y, (0, 2), 1, "euler", [10, 20])


def test_f_may_want_a_plain_number_only_later():
    end = solve(lambda t, y: 1 if t < 0.5 else math.sin(y), (0, 1), 0, n=2000).y[0, -1]
    assert end == pytest.approx(2 * math.atan(math.tan(0.25) * math.exp(0.5)), abs=1e-3)


def test_backward_euler_on_a_matrix():
    A = np.array([[0, 50], [-50, 0]])
    sol = solve(lambda t, Y: Y @ A, (0, 2), np.eye(2), "backward_euler", h=0.5)
    expected = np.linalg.matrix_power(np.linalg.inv(np.eye(2) - 0.5 * A), 4)
    assert_allclose(sol.y[..., -1], expected, rtol=1e-6)


def test_backward_euler_on_two_age_groups():
    def f(t, y):
        infections = y[0] * (np.array([[3, 1], [1, 2]]) @ y[1])
        return np.array([-infections, infections - y[1], y[1]])

    y0 = np.array([[0.49, 0.5], [0.01, 0], [0, 0]])
    z = sirlab.backward_euler_step(f, 0, y0, 5)
    assert_allclose(z, y0 + 5 * f(5, z), atol=1e-10)
    assert z.min() > 0


def test_a_subclass_is_measured_against_its_own_equations():
    table = convergence(Waning(0.5, 0.1), (0, 60), [0.99, 0.01, 0], "rk4", [0.5, 0.25])
    assert table.order[1] == pytest.approx(4, abs=0.15)


@pytest.mark.parametrize("model", [Waning(0.5, 0.1, 100), seir])
@pytest.mark.parametrize(
    "ask",
    [
        lambda model: sirlab.peak(model, [99, 1, 0]),
        lambda model: sirlab.final_state(model, [99, 1, 0]),
        lambda model: sirlab.doses_needed(model, [99, 1, 0]),
        lambda model: sirlab.reference_solution(model, [99, 1, 0], 1),
        lambda model: sirlab.gillespie(model, [99, 1, 0], 1),
        sirlab.herd_threshold,
        symbolic.I_of_S,
        symbolic.S_of_R,
        symbolic.peak_height,
        symbolic.final_size,
    ],
)
def test_closed_forms_refuse_other_equations(model, ask):
    with pytest.raises(ValueError, match="SIR"):
        ask(model)


def test_a_subclass_with_the_same_equations_keeps_the_closed_forms():
    class Flu(SIR):
        pass

    assert sirlab.peak(Flu(0.2, 0.1, 1000), [999, 1, 0]).I == pytest.approx(153.92666)


@pytest.mark.parametrize("method", ["euler", "heun", "midpoint", "rk4"])
def test_tuning_for_many_runs_changes_no_bit(method):
    chance = np.random.default_rng(1)
    model = SIR(chance.uniform(0.1, 0.5, 25_001), 0.1, 1000, omega=chance.uniform(0, 0.1, 25_001))
    tuned, plain = (
        solve(f, (0, 2.5), [900, 100, 0], method, h=1, t_eval=[0.3, 2, 2.5])
        for f in (model, lambda t, y: model(t, y))
    )
    assert_array_equal(tuned.y, plain.y)
    assert tuned.nfev == plain.nfev


def theta_step(theta):
    def step(f, t, y, h):
        return fsolve(lambda z: z - y - h * (theta * f(t + h, z) + (1 - theta) * f(t, y)), y)

    return step


@pytest.mark.filterwarnings("ignore:The iteration is not making good progress")
@pytest.mark.parametrize("theta", [sp.Integer(1), sp.Rational(1, 2), sp.Rational(3, 5)])
def test_growth_factor_of_a_students_implicit_step(theta):
    z, found = symbolic.z, symbolic.stability_function(theta_step(float(theta)))
    assert sp.simplify(found - (1 + (1 - theta) * z) / (1 - theta * z)) == 0


def test_a_students_backward_euler_errs_by_the_opposite_of_euler():
    assert sp.expand(symbolic.local_error(theta_step(1)) + symbolic.local_error("euler")) == 0


def test_tableau_of_a_step_that_unpacks_four_values():
    def step(f, t, y, h):
        S, E, I, R = y
        return y + h * f(t + h / 2, np.array([S, E, I, R]) + h / 2 * f(t, y))

    assert sirlab.tableau(step).b.tolist() == [0, 1]


def test_an_f_that_returns_a_column_is_blamed():
    with pytest.raises(ValueError, match="^f returned a column"):
        solve(lambda t, y: np.array([[y[1]], [-y[0]]]), (0, 1), [1, 0], h=0.5)
