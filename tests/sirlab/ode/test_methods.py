import numpy as np
import pytest
from numpy.testing import assert_allclose

import sirlab

FLU = sirlab.scenario("school_flu")


def textbook(t, y):
    return y - t**2 + 1


def textbook_truth(t):
    return (t + 1) ** 2 - np.exp(t) / 2


@pytest.mark.parametrize(
    "method, published",
    {  # Burden and Faires, Numerical Analysis, section 5.4: t = 0.2, 1 and 2
        "euler": [0.8000000, 2.4581760, 4.8657845],
        "midpoint": [0.8280000, 2.6331668, 5.2903695],
        "improved_euler": [0.8260000, 2.6176876, 5.2330546],
        "rk4": [0.8292933, 2.6408227, 5.3053630],
    }.items(),
)
def test_published_table(method, published):
    sol = sirlab.solve(textbook, (0, 2), 0.5, method, h=0.2)
    assert_allclose(sol.y[0, [1, 5, 10]], published, atol=5e-8, rtol=0)


@pytest.mark.parametrize(
    "method, order", dict(euler=1, heun=2, midpoint=2, rk4=4, backward_euler=1).items()
)
@pytest.mark.parametrize("exact", [textbook_truth, None])
def test_measured_order_when_f_depends_on_t(method, order, exact):
    table = sirlab.convergence(textbook, (0, 2), 0.5, method, [0.04, 0.02], exact=exact)
    assert table.order[1] == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize(
    "method, errors",
    {
        "euler": [10.409, 4.8065, 2.3147],
        "heun": [1.2882, 0.34325, 0.088703],
        "rk4": [2.1716e-3, 1.4551e-4, 9.4185e-6],
    }.items(),
)
def test_error_on_day_100(method, errors):
    truth = [246.47418907633823, 53.77706078480969, 699.7487501388521]
    ends = [sirlab.solve(FLU.model, (0, 100), FLU.y0, method, h=h).y[:, -1] for h in (2, 1, 0.5)]
    assert_allclose(np.abs(np.subtract(ends, truth)).max(axis=1), errors, rtol=5e-5)


def test_convergence_reports_the_worst_of_the_whole_run():
    euler, rk4 = (sirlab.convergence(FLU.model, (0, 200), FLU.y0, m, [1]) for m in ("euler", "rk4"))
    assert list(euler) == ["h", "error", "order", "nfev"]
    assert (f"{euler.error[0]:.3g}", f"{rk4.error[0]:.2g}") == ("36.6", "0.00045")
    assert (euler.nfev[0], rk4.nfev[0]) == (200, 800)


def test_backward_euler_on_a_stiff_problem_where_rk4_fails():
    def f(t, y):
        return -1000 * (y - np.cos(t)) - np.sin(t)

    sol = sirlab.solve(f, (0, 10), 1, "backward_euler", h=0.1)
    assert_allclose(sol.y[0], np.cos(sol.t), atol=1e-4)
    with pytest.warns(RuntimeWarning, match="no longer finite"):
        sirlab.solve(f, (0, 10), 1, "rk4", h=0.1)


def test_backward_euler_on_robertsons_reactions():
    def f(t, y):
        a, b, c = 0.04 * y[0], 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
        return [b - a, a - b - c, c]

    end = sirlab.solve(f, (0, 40), [1, 0, 0], "backward_euler", h=0.25).y[:, -1]
    assert_allclose(end, [0.7158271, 9.185535e-6, 0.2841637], rtol=1e-2)  # SciPy's Radau


@pytest.mark.parametrize("I0", [100, 1e-6])
def test_backward_euler_picks_the_root_with_no_negative_people(I0):
    b, gamma, h = np.array([0.0001, 0.01, 0.1]), 0.2, 1
    model = sirlab.SIR.mass_action(b, gamma, 1000 + I0)
    sol = sirlab.solve(model, (0, h), [1000, I0, 0], "backward_euler", h=h)
    # S = 1000 / (1 + h b I), and S + (1 + h gamma) I = 1000 + I0, make a quadratic for I.
    g = 1 + h * gamma
    roots = [np.roots([g * h * x, g - h * x * (1000 + I0), -I0]).max() for x in b]
    assert_allclose(sol.y[1, :, -1], roots, rtol=1e-8)


def test_backward_euler_says_when_there_is_no_root():
    assert sirlab.backward_euler_step(lambda t, y: y, 0, 1, 3) == pytest.approx(-0.5)
    with pytest.raises(ValueError, match="shorter h"):
        sirlab.solve(lambda t, y: y**2, (0, 1), 1, "backward_euler", h=1)


@pytest.mark.parametrize("name", ["modified Euler", "rk2", "RK2"])
def test_a_name_on_which_books_differ_gets_the_choices(name):
    with pytest.raises(ValueError, match='"heun" if.*"midpoint" if.*"ralston" if'):
        sirlab.solve(textbook, (0, 1), 0.5, name, h=0.5)


def spring(t, y):
    return [y[1], np.cos(2 * t) - y[0]]


ORDERS = dict(forward_euler=1, implicit_euler=1, trapezoid=2, implicit_midpoint=2, ralston=2)
ORDERS |= dict(ab2=2, ab3=3, ab4=4, am2=3, bdf2=2, bdf3=3, ab2_trapezoid=2, verlet=2, leapfrog=2)


@pytest.mark.parametrize("method, order", (ORDERS | {"3/8": 4, "symplectic_euler": 1}).items())
def test_every_name_has_its_order(method, order):
    def exact(t):
        return [(4 * np.cos(t) - np.cos(2 * t)) / 3, (2 * np.sin(2 * t) - 4 * np.sin(t)) / 3]

    table = sirlab.convergence(spring, (0, 2), [1, 0], method, [0.02, 0.01], exact=exact)
    assert table.order[1] == pytest.approx(order, abs=0.1)
    assert sirlab.symbolic.order(method) == order


def test_verlet_agrees_with_stormers_form_for_two_bodies():
    def pull(x):
        return -x / np.linalg.norm(x) ** 3

    h, v0 = 0.05, np.array([0, 1.2])
    xs = [np.array([1.0, 0])]
    xs.append(xs[0] + h * v0 + h**2 / 2 * pull(xs[0]))
    for _ in range(99):
        xs.append(2 * xs[-1] - xs[-2] + h**2 * pull(xs[-1]))
    sol = sirlab.solve(lambda t, y: [*y[2:], *pull(y[:2])], (0, 5), [1, 0, *v0], "verlet", h=h)
    assert_allclose(sol.y[:2].T, xs, atol=1e-11)


@pytest.mark.parametrize("f, y0", [(FLU.model, FLU.y0), (lambda t, y: [-y[1], y[0]], [0, 1])])
def test_a_symplectic_method_refuses_what_is_not_positions_and_speeds(f, y0):
    with pytest.raises(ValueError, match="positions and then as many speeds"):
        sirlab.solve(f, (0, 1), y0, "symplectic_euler", h=0.1)


@pytest.mark.parametrize(
    "use, method, kind",
    [
        (sirlab.tableau, "ab2", "multistep"),
        (sirlab.tableau, "verlet", "symplectic"),
        (sirlab.symbolic.stability_function, "ab4", "multistep"),
        (sirlab.symbolic.local_error, "bdf2", "multistep"),
        (sirlab.plot.stability_region, "verlet", "symplectic"),
        (lambda m: sirlab.worksheet(textbook, 0.5, m, h=1), "trapezoid", "implicit"),
        (lambda m: sirlab.spreadsheet("x.xlsx", textbook, 1, m, h=1, steps=2), "ab2", "multistep"),
    ],
)
def test_what_cannot_apply_to_a_kind_is_refused_in_those_words(use, method, kind):
    with pytest.raises(ValueError, match=f"{kind} method"):
        use(method)
