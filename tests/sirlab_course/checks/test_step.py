import json
import sys
from pathlib import Path

import numpy as np
import pytest

import sirlab
from sirlab import check
from sirlab.ode.methods import METHODS

model, dt = sirlab.SIR(0.2, 0.1), 0.1


def rk4(second=None, third=None, fourth=None, last=None, half=lambda t, h: t + h / 2):
    """RK4, with any of its formulas replaced by a function of y, h and the slopes so far."""

    def step(f, t, y, h):
        k = [None, f(t, y)]
        k.append(f(half(t, h), second(y, h, k) if second else y + h / 2 * k[1]))
        k.append(f(half(t, h), third(y, h, k) if third else y + h / 2 * k[2]))
        k.append(f(t + h, fourth(y, h, k) if fourth else y + h * k[3]))
        return last(y, h, k) if last else y + h * (k[1] + 2 * k[2] + 2 * k[3] + k[4]) / 6

    return step


def scaled_slopes(f, t, y, h):
    k1 = h * f(t, y)
    k2 = h * f(t + h, y + k1)
    print("k2 is", k2)
    return y + 0.5 * k1 + 0.5 * k2


def with_lists(f, t, y, h):
    guess = [y[i] + h * f(t, y)[i] for i in range(len(y))]
    return [yi + h / 2 * (a + b) for yi, a, b in zip(y, f(t, y), f(t + h, guess))]


def unpacked(f, t, y, h):
    S, I, R = y
    a, b, c = f(t, (S, I, R))
    A, B, C = f(t + h, (S + h * a, I + h * b, R + h * c))
    return S + h * (a + A) / 2, I + h * (b + B) / 2, R + h * (c + C) / 2


def in_place(rhs, time, u, tau):
    k = rhs(time, u)
    k += rhs(time + tau, u + tau * k)
    u += tau / 2 * k
    return u


@pytest.mark.parametrize("step", [scaled_slopes, with_lists, unpacked, in_place, sirlab.heun_step])
def test_every_right_spelling_passes(step, capsys):
    assert check.step(step, "improved_euler").passed
    assert capsys.readouterr().out == ""


def test_the_message_says_where_and_what_it_costs():
    assert check.step(rk4(fourth=lambda y, h, k: y + h * k[2]), "rk4").message.splitlines() == [
        "Your 4th slope is taken at y + h k2. RK4 takes it at y + h k3.",
        "As written, the method has order 3.",
    ]


def in_turn(f, t, y, h):
    for i in range(3):
        y[i] += h * f(t, y)[i]
    return y


def frozen(f, t, y, h):
    return [sirlab.rk4_step(lambda t, y, e=e: e * f(t, y), t, y, h) @ e for e in np.eye(3)]


def overwritten(f, t, y, h):
    k1 = f(t, y)
    y = y + h * k1
    return y + h * (k1 + f(t + h, y)) / 2


def remembers(f, t, y, h, before=[0]):  # noqa: B006
    before.append(f(t, y) + before[-1])
    return y + h * before[-2]


def crashes(f, t, y, h):
    return y + h * f(t, y)[7]


def forgets_return(f, t, y, h):
    y + h * f(t, y)


def endless(f, t, y, h):
    while True:
        f(t, y)


MISTAKES = [
    (
        rk4(fourth=lambda y, h, k: y + h * np.where([0, 1, 0], k[2], k[3])),
        "rk4",
        "2nd (I) equation only",
    ),
    (rk4(third=lambda y, h, k: y + h / 2 * k[1]), "rk4", "3rd slope is taken at y + h k1/2"),
    (rk4(second=lambda y, h, k: y), "rk4", "2nd slope is taken at y. "),
    (rk4(half=lambda t, h: t + 0.5), "rk4", "time t + 0.5. RK4 takes it at time t + h/2"),
    (rk4(half=lambda t, h: t), "rk4", "order 1. With constant rates you would not notice"),
    (rk4(half=lambda t, h: h / 2), "rk4", "at time h/2."),
    (rk4(second=lambda y, h, k: y + k[1] / 2), "rk4", "h is missing"),
    (rk4(last=lambda y, h, k: y + h * sum(k[1:]) / 4), "rk4", "weights are wrong"),
    (rk4(last=lambda y, h, k: y + h * sum(k[1:]) / 6), "rk4", "add up to 0.6667"),
    (
        rk4(last=lambda y, h, k: y + h * np.dot([0.1667, 0.3333, 0.3333, 0.1667], k[1:])),
        "rk4",
        "rounded",
    ),
    (rk4(fourth=lambda y, h, k: y + h * k[3][[0, 0, 2]]), "rk4", "another's slope"),
    (rk4(second=lambda y, h, k: y + h / 2 * model(0, y)), "rk4", "global"),
    (frozen, "rk4", "frozen"),
    (sirlab.heun_step, "rk4", "This is improved Euler"),
    (sirlab.midpoint_step, "heun", "This is the midpoint rule"),
    (rk4(), "3/8", "This is RK4, not Kutta's 3/8 rule"),
    (overwritten, "heun", "overwritten"),
    (in_turn, "euler", "in turn"),
    (remembers, "euler", "remembers"),
    (lambda f, t, y, h: y + f(t, y), "euler", "h is missing"),
    (lambda f, t, y, h: y + h * h * f(t, y), "euler", "applied twice"),
    (lambda f, t, y, h: y - h * f(t, y), "euler", "returns y - h k1"),
    (lambda f, t, y, h: y + dt * f(t, y), "euler", "`dt` from outside"),
    (lambda f, t, y, h: y + h * model(t, y), "euler", "never calls f. It uses `model`"),
    (lambda f, t, y, h: h * f(t, y), "euler", "leaves out y"),
    (lambda f, t, y, h: (y + h * f(t, y)).astype(int), "euler", "integer array"),
    (lambda f, t, y, h: y.astype(int) + h * f(t, y), "euler", "integer array"),
    (lambda f, t, y, h: np.round(y + h * f(t, y), 4), "euler", "rounds"),
    (lambda f, t, y, h: np.maximum(y + h * f(t, y), 0), "euler", "clips"),
    (lambda f, t, y, h: y + h * f(y, t), "euler", "swapped"),
    (lambda f, y, t, h: y + h * f(t, y), "euler", "order (f, y, t, h)"),
    (lambda a, b, c, d: c + b * a(d, c), "euler", "order (f, h, y, t)"),
    (lambda f, y, h: y, "euler", "yours takes (f, y, h)"),
    (lambda f, t, y, h: y + h * f(y), "euler", "two arguments"),
    (lambda f, t, y, h: (t + h, y + h * f(t, y)), "euler", "only the new y"),
    (lambda f, t, y, h: [y + h * f(t, y)], "euler", "shape (1, 3)"),
    (lambda f, t, y, h: sys.exit(), "euler", "SystemExit"),
    (forgets_return, "euler", "returns nothing"),
    (crashes, "euler", "return y + h * f(t, y)[7]"),
    (endless, "euler", "over 200 times"),
    (lambda f, t, y, h: y + h * f(t + h / 2, y + h / 2), "midpoint", "slope is missing"),
    (lambda f, t, y, h: y + h * f(t, y + f(t, y) / (2 * h)), "midpoint", "look for / h"),
    (3.5, "euler", "function itself"),
    (sirlab.backward_euler_step, "rk4", "not an explicit Runge-Kutta"),
    (sirlab.euler_step, "backward_euler", "not an explicit Runge-Kutta"),
]


@pytest.mark.parametrize("step, method, words", MISTAKES, ids=[words for *_, words in MISTAKES])
def test_mistakes_are_named(step, method, words):
    verdict = check.step(step, method)
    assert verdict.status == "wrong" and words in verdict.message


def not_implemented(f, t, y, h):
    raise NotImplementedError


@pytest.mark.parametrize(
    "step", [..., lambda *_: ..., lambda *_: None, lambda f, t, y, h: y + h * ..., not_implemented]
)
def test_untouched(step):
    verdict = check.step(step, "euler")
    assert not verdict and "not attempted yet" in verdict.message


def test_an_implicit_step_is_checked_by_its_results():
    from scipy.optimize import fsolve

    def step(f, t, y, h):
        return fsolve(lambda z: z - y - h * f(t + h, z), y)

    assert check.step(step, "backward_euler").passed


def returns_inside_while(f, t, y, h):
    new, i = y.copy(), 0
    while i < len(y):
        new[i] += h * f(t, y)[i]
        i += 1
        return new


def test_a_return_inside_a_while_loop_is_found_by_its_line():
    line = returns_inside_while.__code__.co_firstlineno + 2
    assert f"The loop on line {line} " in check.step(returns_inside_while, "euler").message


def test_a_step_for_one_equation_only_is_told_so():
    message = check.step(lambda f, t, y, h: y + h * f(t, y).item(), "euler").message
    assert "right for one equation" in message


@pytest.mark.parametrize("name", METHODS)
def test_every_name_is_a_target(name):
    assert check.step(METHODS[name], name).passed


@pytest.mark.parametrize("name", ["modified Euler", "rk2"])
def test_a_name_on_which_books_differ_sets_out_the_choices(name):
    with pytest.raises(ValueError, match="Books differ.*heun.*midpoint.*ralston"):
        check.step(sirlab.heun_step, name)


def test_the_loop_of_lesson_02_suits_a_step_that_changes_y_in_place():
    def euler_step(f, t, y, h):
        y += h * f(t, y)
        return y

    verdict = check.step(euler_step, "euler")
    assert verdict.passed and "`y = y + ...`" in verdict.message

    lesson = Path(__file__).parents[3] / "notebooks" / "02_euler_by_hand.ipynb"
    cells = ["".join(cell["source"]) for cell in json.loads(lesson.read_text("utf-8"))["cells"]]
    names, y0 = dict(np=np, euler_step=euler_step), np.array([8.0])
    loop = next(cell for cell in cells if cell.startswith("def euler("))
    exec(loop.partition("\n\n\n")[0], names)
    _, y = names["euler"](lambda t, y: -y, 1, y0, steps=2)
    assert y.tolist() == [[8, 4, 2]] and y0 == 8
