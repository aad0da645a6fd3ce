"""check.table with equations other than SIR's. The tables come from the plain loop below."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import fsolve

import sirlab
from sirlab import check


def loop(f, y0, h, steps, method="euler", t=0.0):
    """Rows as a student's program gives them, with a clock that adds up its steps."""
    y, rows = np.array(y0, float, ndmin=1), []
    for _ in range(steps + 1):
        rows.append([t, *y])
        k1 = np.ravel(f(t, y))
        y = y + h * (k1 if method == "euler" else (k1 + np.ravel(f(t + h, y + h * k1))) / 2)
        t += h
    return np.array(rows)


def oscillator(t, y):
    return [y[1], -y[0]]


def seir(t, y, beta=0.5):
    S, E, I, R = y
    return [-beta * S * I / 1000, beta * S * I / 1000 - E / 3, E / 3 - I / 5, I / 5]


class Waning(sirlab.SIR):
    def __call__(self, t, y):
        return super().__call__(t, y) + 0.05 * np.array([y[2], 0 * y[2], -y[2]])


PROBLEMS = {
    "one equation": (lambda t, y: y - t**2 + 1, 0.5),
    "math.sin": (lambda t, y: math.sin(np.ravel(y)[0]) + math.cos(t), 1),
    "oscillator": (oscillator, [1, 0]),
    "from rest": (lambda t, y: [y[1], 1 - y[0]], [0, 0]),
    "seir": (seir, [900, 50, 50, 0]),
    "switch": (lambda t, y: [-y[0] / 2 if t < 5 else y[0] / 2, 1], [3, 0]),
    "sum": (lambda t, y: y * (1 - y.sum()), [0.1, 0.3]),
    "subclass": (Waning(0.9, 0.3, 1000), [900, 100, 0]),
}


@pytest.mark.parametrize("decimals", [5, 15])
@pytest.mark.parametrize("name", PROBLEMS)
def test_right_tables_pass_and_one_slip_is_found(name, decimals):
    f, y0 = PROBLEMS[name]
    rows = loop(f, y0, 0.1, 70, "heun").round(decimals)
    verdict = check.table(rows, f, y0, "heun")
    assert verdict.passed and "negative" not in verdict.message
    rows[33, -1] += 0.00123
    verdict = check.table(rows, f, y0, "heun")
    assert verdict.status == "wrong" and verdict.message.splitlines()[1].startswith("At t = 3.3,")


def test_burden_and_faires():
    rows = [(0, 0.5), (0.2, 0.8292933), (0.4, 1.2140762), (0.6, 1.6489220), (0.8, 2.1272027)]
    assert "by RK4 with h = 0.2" in check.table(rows, *PROBLEMS["one equation"]).message


@pytest.mark.parametrize("t0", [1, -2, 2020])
@pytest.mark.parametrize("first_row", [0, 1])
def test_a_start_at_another_time(t0, first_row):
    def f(t, y):
        return math.cos(t) - y

    rows = loop(f, 2, 0.25, 12, t=t0)[first_row:].round(6)
    assert check.table(rows, f, 2, "euler").passed
    assert check.table(rows, f, 2.5, "euler").status == "wrong"


def test_columns_by_name_or_in_order():
    frame = pd.DataFrame(loop(oscillator, [1, 0], 0.1, 20), columns=["time", "x", "v"])
    by_name = check.table(frame[["v", "time", "x"]].assign(E=1), oscillator, [1, 0], names="x v")
    assert by_name.passed and "in order" not in by_name.message
    in_order = check.table(frame.to_csv(index=False), oscillator, [1, 0])
    assert in_order.passed and "time, x, v were taken in order" in in_order.message
    assert "names=" in check.table(frame.assign(E=1), oscillator, [1, 0]).message
    assert "No column holds w" in check.table(frame, oscillator, [1, 0], names="x w").message


def test_an_equation_called_T_is_not_the_time():
    frame = pd.DataFrame(loop(lambda t, T: 2 - T / 10, 90, 1, 9), columns=["time", "T"])
    for names in (None, "T"):
        assert check.table(frame[["T", "time"]], lambda t, T: 2 - T / 10, 90, names=names).passed


def test_a_solution_brings_its_names_and_args_reach_f():
    y0 = [990, 0, 10, 0]
    sol = sirlab.solve(seir, (0, 60), y0, "euler", h=1, args=(0.8,), names="S E I R")
    verdict = check.table(sol, seir, y0, args=(0.8,))
    assert verdict.passed and "(S at t" in verdict.message
    assert not check.table(sol, seir, y0).passed


def test_tol_is_a_share_of_the_solution():
    t = np.linspace(0, 3, 7)
    for size in (1e-6, 1e6):
        rows = np.column_stack([t, size * np.exp(-t) * (1 + 0.01 * t)])  # out by 0.0037 at t = 1
        assert check.table(rows, lambda t, y: -y, size, tol=0.004).passed
        assert not check.table(rows, lambda t, y: -y, size, tol=0.003).passed


def test_a_subclass_is_judged_by_its_own_equations():
    rows = loop(sirlab.SIR(0.9, 0.3, 1000), [900, 100, 0], 0.5, 40)
    assert check.table(rows, *PROBLEMS["subclass"]).status == "wrong"


def test_a_solution_that_blows_up():
    verdict = check.table(loop(lambda t, y: y * y, 1, 0.25, 6), lambda t, y: y * y, 1, "euler")
    assert verdict.passed and "true error is unknown" in verdict.message


def test_chaos_does_not_count_as_drift():
    def lorenz(t, y):
        return [10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - 8 / 3 * y[2]]

    rows = loop(lambda t, y: np.float32(lorenz(t, y)), [1, 1, 1], 0.01, 2500).round(4)
    assert check.table(rows, lorenz, [1, 1, 1], "euler").passed


def test_an_own_backward_euler():
    def step(f, t, y, h):
        return fsolve(lambda z: z - y - h * np.asarray(f(t + h, z)), y)

    sol = sirlab.solve(seir, (0, 20), [900, 50, 50, 0], step, h=2)
    for method in (step, "backward_euler", None):
        assert "by backward Euler" in check.table(sol, seir, [900, 50, 50, 0], method).message
    assert not check.table(loop(seir, [900, 50, 50, 0], 2, 10), seir, [900, 50, 50, 0], step)


@pytest.mark.parametrize(
    "f, words", [(lambda t, y: None, "returned nothing"), (lambda t, y: y[5], "IndexError")]
)
def test_a_model_that_does_not_work(f, words):
    verdict = check.table([(0, 1, 0), (1, 1, -1)], f, [1, 0])
    assert verdict.status == "unreadable" and words in verdict.message
