from fractions import Fraction as F

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sirlab import SIR, rk4_step, tableau, worksheet
from sirlab.ode.adaptive import B4, A, C
from sirlab.ode.tableau import Tableau, as_rational


def test_makassar_by_hand():
    model = SIR(0.5, 0.111111, omega=0.001167)
    sheet = worksheet(model, [0.9977, 0.0013, 0.00098], "rk4", h=1, steps=3)[["S", "I", "R"]]
    expected = {
        (1, "slope 1"): [-0.000648505000, 0.000502543600, 0.000145961400],
        (1, "slope 2"): [-0.000773600436, 0.000599426740, 0.000174173695],
        (1, "slope 3"): [-0.000797707630, 0.000618095012, 0.000179612618],
        (1, "slope 4"): [-0.000956076657, 0.000740716786, 0.000215359872],
        (1, "result"): [0.996908800369, 0.001913050648, 0.001158148983],
        (2, "result"): [0.995745909062, 0.002813844833, 0.001420246104],
        (3, "result"): [0.994038516451, 0.004135863080, 0.001805620469],
    }
    assert_allclose(sheet.loc[list(expected)], list(expected.values()), atol=5e-13, rtol=0)


def test_exact_and_rounded_worksheets():
    assert worksheet(lambda t, y: y, F(1), "rk4", h=1).y.iloc[-1] == F(65, 24)
    rounded = worksheet(lambda t, y: y / 3, 1, "euler", h=1, steps=2, digits=3)
    assert rounded.y.tolist() == [1, 0.333, 1.33, 1.33, 0.443, 1.77]


def test_rk4_tableau_has_order_four_and_not_five():
    found = tableau(rk4_step)
    assert found.b.tolist() == [F(1, 6), F(1, 3), F(1, 3), F(1, 6)]
    assert found.c.tolist() == [0, F(1, 2), F(1, 2), 1]
    assert found.A.tolist() == np.diag([F(1, 2), F(1, 2), 1], -1).tolist()
    holds = found.conditions().groupby("order").holds
    assert (holds.size().tolist(), holds.sum().tolist()) == ([1, 1, 2, 4, 9], [1, 1, 2, 4, 0])


def test_the_adaptive_pair_has_orders_five_and_four():
    rational = np.frompyfunc(as_rational, 1, 1)
    matrix = rational(np.array([row + [0] * (7 - len(row)) for row in [[], *A]]))
    pair = [Tableau(matrix, b, rational([0, *C])) for b in (matrix[-1], rational(B4))]
    assert [tableau(method.step).order for method in pair] == [5, 4]


def test_repeated_and_unused_slopes_are_no_stages():
    def wasteful(f, t, y, h):
        f(t + 9, y * 0 + y + h * f(t, y) / 7)
        S, I, R = y + h / 2 * (f(t, y) + f(t + h, y + h * f(t, y)))
        return [S, I, R]

    assert tableau(wasteful) == tableau("heun")


def test_a_wrong_stage_time_costs_order():
    assert tableau(lambda f, t, y, h: y + h * f(t, y + h / 2 * f(t, y))).order == 1


def by_scipy(f, t, y, h):
    from scipy.optimize import fsolve

    return fsolve(lambda z: z - y - h * f(t + h, z), y)


@pytest.mark.parametrize(
    "step",
    ["backward_euler", by_scipy, lambda f, t, y, h: y + f(t, y), lambda f, t, y, h: y],
)
def test_not_runge_kutta(step):
    with pytest.raises(ValueError, match="not an explicit Runge-Kutta"):
        tableau(step)
