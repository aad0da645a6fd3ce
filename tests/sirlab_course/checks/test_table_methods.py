"""check.table with every kind of method, and a textbook's layout. The tables are made here."""

import numpy as np
import pytest
from scipy.optimize import fsolve

import sirlab
from sirlab import check
from sirlab.cli import main
from sirlab.ode.methods import TABLE
from sirlab_course.checks.tables import equations


def spring(t, y):
    return np.array([y[1], -y[0]])


def forced(t, y):
    return np.cos(2 * t) - y**2


def euler(f, t, y, h):
    return y + h * f(t, y)


def heun(f, t, y, h, when=1):
    return y + h / 2 * (f(t, y) + f(t + when * h, y + h * f(t, y)))


def ab2(f, t, ys, h):
    return ys[-1] + h * (1.5 * f(t, ys[-1]) - 0.5 * f(t - h, ys[-2]))


def ab3(f, t, ys, h):
    slopes = [f(t - n * h, ys[-1 - n]) for n in range(3)]
    return ys[-1] + h / 12 * (23 * slopes[0] - 16 * slopes[1] + 5 * slopes[2])


def bdf2(f, t, ys, h):
    return fsolve(lambda z: 3 * z - 4 * ys[-1] + ys[-2] - 2 * h * f(t + h, z), ys[-1])


def trapezoid(f, t, y, h):
    return fsolve(lambda z: z - y - h / 2 * (f(t, y) + f(t + h, z)), y)


def leapfrog(f, t, y, h):
    x, v = y
    v = v + h / 2 * f(t, [x, v])[1]
    x = x + h * v
    return [x, v + h / 2 * f(t + h, [x, v])[1]]


def drift_kick_drift(f, t, y, h):
    x, v = y
    v_new = v + h * f(t + h / 2, [x + h / 2 * v, v])[1]
    return [x + h * (v + v_new) / 2, v_new]


def position_first(f, t, y, h):
    x, v = y
    return [x + h * v, v + h * f(t, [x + h * v, v])[1]]


def rows_of(step, f=forced, y0=1, h=0.2, steps=12, starts=(), t0=0):
    ys = [np.array(y0, float, ndmin=1)]
    for n in range(steps):
        now = starts[n] if n < len(starts) else step
        ys.append(np.array(now(f, t0 + n * h, ys if now in (ab2, ab3, bdf2) else ys[-1], h)))
    return np.column_stack([t0 + h * np.arange(steps + 1), ys]).round(7)


@pytest.fixture
def no_truth(monkeypatch):
    """The search for the true solution gives up early, as on a long span. That is quicker too."""
    monkeypatch.setattr(equations, "MAX_CALLS", 20)


@pytest.mark.parametrize("name", [method.names[-1] for method in TABLE])
def test_what_solve_gives_passes_with_its_shorter_last_step(name, no_truth):
    rows = sirlab.solve(spring, (1, 2.6), [1, 0], name, h=0.25).to_frame().round(8)
    assert check.table(rows, spring, [1, 0], name).passed


def test_a_slip_in_a_multistep_table():
    rows = rows_of(ab2, starts=[heun])
    rows[7, 1] += 1e-4
    verdict = check.table(rows, forced, 1, "ab2")
    assert verdict.cause == "slip-in-a-row" and "At t = 1.4," in verdict.message.splitlines()[1]


@pytest.mark.parametrize(
    "step, name, starts, words",
    [
        (ab2, "ab2", [euler], "started by Euler's method."),
        (bdf2, "bdf2", [trapezoid], "started by the trapezoid rule."),
        (trapezoid, "trapezoid", [], "Each row follows"),
    ],
)
def test_by_name_by_own_step_and_unnamed(step, name, starts, words, no_truth):
    rows = rows_of(step, steps=7, starts=starts, t0=1)
    for method in (name, step, None):
        verdict = check.table(rows, forced, 1, method)
        assert verdict.passed and words in verdict.message


def test_a_start_by_two_half_steps():
    rows = rows_of(ab2, starts=[lambda f, t, y, h: heun(f, t + h / 2, heun(f, t, y, h / 2), h / 2)])
    verdict = check.table(rows, forced, 1, "ab2")
    assert verdict.passed and "an unknown method" in verdict.message


def test_a_start_by_lower_orders():
    verdict = check.table(rows_of(ab3, starts=[euler, ab2]), forced, 1, "ab3")
    assert verdict.passed and "Euler then AB2" in verdict.message


def test_burden_and_faires_start_ab4_by_exact_values():
    y = [0.5, 0.8292986, 1.2140877, 1.6489406, 2.1273124, 2.6410810, 3.1803480, 3.7330601]
    verdict = check.table([*zip(np.arange(8) / 5, y)], lambda t, y: y - t**2 + 1, 0.5, "ab4")
    assert verdict.passed and "started by exact values." in verdict.message


def test_a_first_step_that_is_too_long(data, capsys):
    file = str(data / "ab2_long_first_step.csv")
    assert main(["check", file, "--scenario", "school_flu", "--method", "ab2"]) == 1
    message = capsys.readouterr().out
    assert "At t = 1," in message and "At t = 2," not in message


@pytest.mark.parametrize("method", [leapfrog, "leapfrog", "verlet", None])
def test_a_leapfrog_table(data, method, no_truth):
    assert check.table(data / "leapfrog_spring.txt", spring, [1, 0], method).passed


@pytest.mark.parametrize(
    "step, name", [(drift_kick_drift, "verlet"), (position_first, "symplectic_euler")]
)
def test_the_positions_may_move_first(step, name, no_truth):
    rows = rows_of(step, spring, [1, 0])
    assert all(check.table(rows, spring, [1, 0], method) for method in (step, name, None))
    assert not check.table(rows, spring, [1, 0], "euler")


def test_what_cannot_apply_is_refused():
    rows = rows_of(euler)
    assert "cannot apply" in check.table(rows, forced, 1, "verlet").message
    assert "equal steps" in check.table(rows[[0, 1, 3, 4]], forced, 1, "ab2").message
    assert "no step of it" in check.table(rows[:3], forced, 1, "ab3").message


@pytest.mark.parametrize("step, name, starts", [(heun, "heun", []), (ab2, "ab2", [euler])])
def test_every_50th_step(step, name, starts, no_truth):
    rows = rows_of(step, h=0.02, steps=150, starts=starts)[::50]
    verdict = check.table(rows, forced, 1, name)
    assert verdict.passed and "50 steps from each" in verdict.message


def test_a_long_span_is_not_said_to_blow_up(no_truth):
    verdict = check.table(rows_of(leapfrog, spring, [1, 0], steps=99), spring, [1, 0], "verlet")
    assert verdict.passed and "unknown" in verdict.message and "blow" not in verdict.message


@pytest.mark.parametrize(
    "text",
    [
        "x y k1 k2\n0 1 1 1.5\n0.25 1.3125 1.5625 2.2031",
        "n x y k1 k2\n0 0 1 1 1.5\n1 0.25 1.3125 1.5625 2.2031\n2 0.5 1.7832",
        "n,x_n,y_n,f(x,y),y(x_n)\n0,0,1,1,1\n1,0.25,1.3125,1.5625,1.3181\n2,0.5,1.7832,,1.7974",
        "x y f(x, y) exact error\n0 1 1 1 0\n.25 1.3125 1.56 1.3181 .0056\n.5 1.7832 1.7974 .0142",
        "xₙ,yₙ,y'\n0,1,1\n0.25,1.3125,1.5625\n0.5,1.7832,",
        "i,t_i,w_i,y_i\n0,0,1,1\n1,0.25,1.3125,1.3181\n2,0.5,1.7832,1.7974",
    ],
)
def test_a_textbooks_table(text, tmp_path, no_truth):
    (tmp_path / "table.txt").write_text(text, "utf-8")
    for source in (text, tmp_path / "table.txt"):
        assert check.table(source, lambda x, y: x + y, 1, "heun").passed


@pytest.mark.parametrize("method", ["heun", None])
def test_a_second_slope_at_the_old_x(method):
    verdict = check.table("x y\n0 1\n0.25 1.28125\n0.5 1.7119", lambda x, y: x + y, 1, method)
    assert verdict.cause == "slopes-at-start-time"


@pytest.mark.parametrize(
    "step, name",
    [
        (lambda f, t, y, h: heun(f, t, y, h, when=0.5), "heun"),
        (lambda f, t, y, h: y + h * (f(t, y) + 3 * f(t, y + 2 * h / 3 * f(t, y))) / 4, "ralston"),
        (lambda f, t, y, h: fsolve(lambda z: z - y - h * f(t, z), y), "backward_euler"),
    ],
)
def test_a_wrong_time_has_the_code_that_it_has_in_a_step(step, name, no_truth):
    assert (
        check.table(rows_of(step, steps=4), forced, 1, name).cause == check.step(step, name).cause
    )
