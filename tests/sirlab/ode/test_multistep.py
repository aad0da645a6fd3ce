from fractions import Fraction

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from scipy.optimize import root

import sirlab
from sirlab import plot, symbolic


def textbook(t, y):
    return y - t**2 + 1


def stiff(t, y):
    return -1000 * (y - np.cos(t)) - np.sin(t)


def my_ab2(f, t, ys, h):
    return ys[-1] + h * (3 * f(t, ys[-1]) - f(t - h, ys[0])) / 2


def my_ab3(f, t, past, h):
    slopes = [f(t - i * h, y) for i, y in enumerate(reversed(past))]
    return past[-1] + h * sum(w * k for w, k in zip([23, -16, 5], slopes)) / 12


def my_bdf2(f, t, ys, h):
    older, y = ys
    return root(lambda z: z - (4 * y - older + 2 * h * f(t + h, z)) / 3, y, tol=1e-13).x


def test_ab4_from_exact_starting_values():
    # Burden and Faires, Numerical Analysis, section 5.6: t = 0.8, 1 and 2
    exact = [(t + 1) ** 2 - np.exp(t) / 2 for t in (0.2, 0.4, 0.6)]
    sol = sirlab.solve(textbook, (0, 2), 0.5, "ab4", h=0.2, start=exact)
    assert_allclose(sol.y[0, [4, 5, 10]], [2.1273124, 2.6410810, 5.3075838], atol=5e-8, rtol=0)


@pytest.mark.parametrize(
    "name, a, b",
    [
        ("ab2", [0, 1], [-1 / 2, 3 / 2, 0]),
        ("ab3", [0, 0, 1], [5 / 12, -16 / 12, 23 / 12, 0]),
        ("am2", [0, 1], [-1 / 12, 8 / 12, 5 / 12]),
        ("bdf2", [-1 / 3, 4 / 3], [0, 0, 2 / 3]),
        ("bdf3", [2 / 11, -9 / 11, 18 / 11], [0, 0, 0, 6 / 11]),
    ],
)
def test_against_a_loop_that_solves_each_step_by_algebra(name, a, b):
    h, k = 0.2, len(a)
    ys = [0.5, 0.8292933333333334, 1.2140762106666667][:k]  # by RK4
    for n in range(k, 11):
        slopes = [textbook(j * h, ys[j]) for j in range(n - k, n)]
        known = np.dot(a, ys[-k:]) + h * np.dot(b, [*slopes, 1 - (n * h) ** 2])
        ys.append(known / (1 - h * b[-1]))
    assert_allclose(sirlab.solve(textbook, (0, 2), 0.5, name, h=h).y[0], ys, rtol=1e-11)


@pytest.mark.parametrize("step, name", [(my_ab2, "ab2"), (my_ab3, "ab3"), (my_bdf2, "bdf2")])
def test_a_students_step_works_wherever_ours_does(step, name):
    flu = sirlab.scenario("school_flu")
    mine, ours = (sirlab.solve(flu.model, (0, 50), flu.y0, x, h=1) for x in (step, name))
    assert_allclose(mine.y, ours.y, rtol=1e-9)
    for use in (symbolic.characteristic_polynomials, symbolic.order, symbolic.error_constant):
        assert use(step) == use(name)
    with pytest.raises(ValueError, match="multistep"):
        symbolic.stability_function(step)


@pytest.mark.parametrize("method, nfev", [("ab2", 103), (my_ab2, 103), ("ab4", 109)])
def test_old_slopes_are_used_again(method, nfev):
    calls = []
    sol = sirlab.solve(lambda t, y: calls.append(t) or -y, (0, 10), 1, method, h=0.1)
    assert sol.nfev == len(calls) == nfev


def test_a_one_step_method_is_called_only_for_its_steps():
    times = []
    sirlab.solve(textbook, (0, 2), 1, lambda f, t, u, h: times.append(t) or u + h * f(t, u), h=1)
    assert times == [0, 1]


def test_exact_backward_and_many_runs():
    exact = sirlab.solve(lambda t, y: y, (0, 3), Fraction(1), "ab2", n=3, start="euler")
    assert list(exact.y[0]) == [1, 2, Fraction(9, 2), Fraction(41, 4)]
    back = sirlab.solve(lambda t, y: y, (1, 0), [[np.e, 2 * np.e]], "bdf3", h=0.01)
    assert_allclose(back.y[0, :, -1], [1, 2], rtol=1e-6)


def test_a_stiff_problem_keeps_its_short_steps_stable_and_doubts_rk4s_start():
    times = [0.25, 0.5, 1.05]
    sol = sirlab.solve(stiff, (0, 1.05), 1, "bdf2", h=0.1, t_eval=times, start="backward_euler")
    assert_allclose(sol.y[0], np.cos(times), atol=1e-4)
    with pytest.warns(RuntimeWarning, match='start="backward_euler"'):
        sirlab.solve(stiff, (0, 1), 1, "bdf2", h=0.1)


@pytest.mark.parametrize(
    "method, start", [("rk4", "euler"), ("ab3", [1.0]), ("ab2", "ab3"), ("ab2", [[1, 2]])]
)
def test_a_start_that_cannot_serve(method, start):
    with pytest.raises(ValueError, match="^start"):
        sirlab.solve(textbook, (0, 1), 0.5, method, h=0.2, start=start)


def test_the_worksheet_lists_the_old_slopes_newest_first():
    sheet = sirlab.worksheet(lambda t, y: y, 1, "ab2_trapezoid", h=1, steps=2, start="euler")
    assert sheet.loc[2].values.tolist() == [
        [1, 2],
        [1, 2],
        [0, 1],
        [0, 1],
        [2, 4.5],
        [2, 4.5],
        [2, 5.25],
    ]
    implicit = sirlab.worksheet(lambda t, y: -y, 1, "bdf2", h=1, steps=2, start=[0.5], digits=3)
    assert implicit.y[2, "result"] == 0.2


@pytest.mark.parametrize(
    "method, constant",
    dict(ab2="5/12", ab3="3/8", ab4="251/720", am2="-1/24", bdf2="-2/9", bdf3="-3/22").items(),
)
def test_error_constants(method, constant):
    assert symbolic.error_constant(method) == sp.Rational(constant)


def test_a_predictor_and_corrector_has_no_characteristic_polynomials():
    with pytest.raises(ValueError, match="Only a linear multistep"):
        symbolic.characteristic_polynomials("ab2_trapezoid")
    r, z = symbolic.r, symbolic.z
    expected = r**2 - (1 + z + 3 * z**2 / 4) * r + z**2 / 4
    assert symbolic.stability_polynomial("ab2_trapezoid") == sp.expand(expected)


@pytest.mark.parametrize(
    "method, crossings",
    [
        (my_ab2, (-1, 0)),
        ("ab3", (-6 / 11, 0)),
        ("ab4", (-0.3, 0)),
        ("am2", (-6, 0)),
        ("bdf2", (0, 4)),
    ],
)
def test_the_region_meets_the_real_axis_where_it_should(method, crossings):
    ax = plot.stability_region(method)
    x, y = np.vstack([path.vertices for path in ax.collections[-1].get_paths()]).T
    on_axis = x[np.abs(y) < 0.005 * np.ptp(ax.get_ylim())]
    plt.close("all")
    assert_allclose([on_axis.min(), on_axis.max()], crossings, atol=0.02)
