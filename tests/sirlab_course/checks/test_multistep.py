"""check.step on multistep methods, with coefficients and limits as the textbooks print them."""

import pytest
from scipy.optimize import fsolve

from sirlab import check

dt = 0.1


def adams(*weights, over=1, time=lambda t, h, j: t - j * h):
    """The weights are newest first."""

    def step(f, t, ys, h):
        slopes = [w * f(time(t, h, j), ys[-1 - j]) for j, w in enumerate(weights)]
        return ys[-1] + h * sum(slopes) / over

    return step


def solved(equation):
    return lambda f, t, ys, h: fsolve(lambda z: z - equation(f, t, ys, h, z), ys[-1])


def iterated(equation, times):
    def step(f, t, ys, h):
        z = ys[-1]
        for _ in range(times):
            z = equation(f, t, ys, h, z)
        return z

    return step


def am2(f, t, ys, h, z):
    return ys[-1] + h * (5 * f(t + h, z) + 8 * f(t, ys[-1]) - f(t - h, ys[-2])) / 12


def bdf2(f, t, ys, h, z):
    return (4 * ys[-1] - ys[-2] + 2 * h * f(t + h, z)) / 3


def bdf3(f, t, ys, h, z):
    return (18 * ys[2] - 9 * ys[1] + 2 * ys[0] + 6 * h * f(t + h, z)) / 11


def corrected(predict, ahead=1):
    def step(f, t, ys, h):
        return ys[-1] + h / 2 * (f(t, ys[-1]) + f(t + ahead * h, predict(f, t, ys, h)))

    return step


def two_equations(f, t, ys, h):
    x, v = ys[-1]
    return [x, v] + h * (1.5 * f(t, (x, v)) - 0.5 * f(t - h, ys[0]))


def in_place(f, t, ys, h):
    y = ys[-1]
    y += h * (3 * f(t, y) - f(t - h, ys[-2])) / 2
    return y


def endless(f, t, ys, h):
    while h > 0:
        f(t, ys[-1])


def dahlquist(f, t, ys, h):
    return -4 * ys[-1] + 5 * ys[-2] + h * (4 * f(t, ys[-1]) + 2 * f(t - h, ys[-2]))


ab2 = adams(3, -1, over=2)


@pytest.mark.parametrize(
    ("step", "method", "order"),
    [
        (ab2, "AB2", 2),
        (two_equations, "ab2", 2),
        (adams(23, -16, 5, over=12), "ab3", 3),
        (adams(55, -59, 37, -9, over=24), "ab4", 4),
        (solved(am2), "am2", 3),
        (iterated(am2, 30), "am2", 3),
        (solved(bdf2), "bdf2", 2),
        (solved(bdf3), "bdf3", 3),
        (corrected(ab2), "ab2_trapezoid", 2),
    ],
)
def test_published_methods_pass(step, method, order):
    verdict = check.step(step, method)
    assert verdict.passed and f"order {order}. It is zero-stable" in verdict.message, verdict


WRONG = [
    (adams(3, 1, over=2), "ab2", "sign is wrong for the slope at ys[-2].", "not consistent"),
    (adams(-1, 3, over=2), "ab2", "reverse order", "order 1. It is zero-stable"),
    (adams(23, -15, 5, over=12), "ab3", "weight is wrong for the slope at ys[-2]."),
    (adams(1.917, -1.333, 0.417), "ab3", "rounded"),
    (ab2, "ab3", "(3 f(ys[-1]) - f(ys[-2]))/2", "order 2"),
    (adams(23, -16, 5, over=12), "ab2", "IndexError", "list of 2 states"),
    (adams(1.5, -0.5, time=lambda t, h, j: t), "ab2", "time t - h", "otherwise order 1"),
    (adams(1.5, -0.5, time=lambda t, h, j: t - j), "ab2", "time t - 1", "does not converge"),
    (lambda f, t, ys, h: ys[1] + 1.5 * f(t, ys[1]) - f(t - h, ys[0]) / 2, "ab2", "h is missing"),
    (lambda f, t, ys, h: ab2(f, t, ys, dt), "ab2", "`dt`", "Use `h`"),
    (lambda f, ys, t, h: ab2(f, t, ys, h), "ab2", "Swap them"),
    (lambda f, t, ys: ys, "ab2", "(f, t, ys, h)"),
    (lambda f, t, ys, h: ys + h * f(t, ys), "ab2", "oldest first"),
    (lambda f, t, ys, h: ab2(f, t, ys, h) * [1, 1.1, 1], "ab2", "2nd (I) equation only"),
    (lambda f, t, ys, h: 2 * ys[1] - ys[0], "ab2", "repeated"),
    (dahlquist, "ab2", "order 3", "not zero-stable", "about 5 "),
    (in_place, "ab2", "changes ys"),
    (endless, "ab2", "was stopped"),
    (solved(am2), "bdf2", "5 f(x)", "order 3"),
    (solved(lambda f, t, ys, h, z: bdf2(f, t - h, ys, h, z)), "bdf2", "slope at x at time t."),
    (solved(lambda f, t, ys, h, z: bdf2(f, t, ys[::-1], h, z)), "bdf2", "reverse order"),
    (iterated(bdf2, 30), "bdf2", "stiff"),
    (iterated(am2, 2), "am2", "solve its equation"),
    (corrected(adams(1)), "ab2_trapezoid", "Your guess is ys[-1] + h f(ys[-1]).", "order 2"),
    (corrected(ab2, ahead=0), "ab2_trapezoid", "slope at guess at time t."),
]


@pytest.mark.parametrize("case", WRONG)
def test_a_slip_is_named(case):
    step, method, *phrases = case
    verdict = check.step(step, method)
    assert verdict.status == "wrong" and all(x in verdict.message for x in phrases), verdict


@pytest.mark.parametrize("step", [solved(bdf2), lambda f, t, ys, h: ys[-1] ** 2])
def test_the_right_weights_are_not_given_away(step):
    verdict = check.step(step, "bdf3")
    assert verdict.status == "wrong" and "18 ys[-1]" not in verdict.message, verdict


def test_an_order_of_one_is_stated_only_where_it_is_news():
    swapped = check.step(adams(-1, 3, over=2, time=lambda t, h, j: t), "ab2")
    assert "As written it has order 1. " in swapped.message, swapped

    def early(f, t, y, h):
        return fsolve(lambda x: x - y - h * f(t, x), y)

    assert "order" not in check.step(early, "backward_euler").message
    assert "order 1" in check.step(early, "trapezoid").message


def test_dots_are_blank_and_an_unknown_name_lists_the_methods():
    assert check.step(lambda f, t, ys, h: ..., "bdf2").status == "blank"
    with pytest.raises(ValueError, match=r"rk4.*ab2"):
        check.step(ab2, "ab9")


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (adams(1901, -2774, 2616, -1274, 251, over=720), "order 5"),
        (corrected(ab2), "order 2"),
        (corrected(corrected(ab2)), "the method asked for."),
    ],
)
def test_a_function_may_be_the_target(step, words):
    verdict = check.step(step, step)
    assert verdict.passed and words in verdict.message, verdict
    assert check.step(lambda f, t, ys, h: 1.01 * step(f, t, ys, h), step).status == "wrong"
