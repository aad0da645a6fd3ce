"""A slope that depends on time."""

from typing import Any

from sirlab.ode.methods import Model, euler_step, heun_step, midpoint_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def f(t: float, y: Any) -> Any:
        return y - t**2 + 1

    y: Any = 0.5
    h = 0.2

    def both(slope: Model) -> list[Any]:
        return [step(slope, 0, y, h) for step in (heun_step, midpoint_step)]

    heun, midpoint = both(f)
    return Question(
        [heun, midpoint],
        [
            (
                both(lambda t, y: f(0, y)),
                "Did you move t on for the second slopes? If you did, and rounded to 0.83, give "
                "three decimals.",
            ),
            (
                both(lambda t, _: f(t, y)),
                "You moved t for the second slopes, but left y at its starting value.",
            ),
            (
                [heun, y + h * f(h, euler_step(f, 0, y, h / 2))],
                "In the midpoint method you moved y half a step, but t a whole one.",
            ),
            (
                [heun, y + h * (f(0, y) + f(h / 2, euler_step(f, 0, y, h / 2))) / 2],
                "The midpoint method takes no mean. It follows the second slope alone.",
            ),
            (
                [euler_step(f, 0, y, h)] * 2,
                "That is Euler's result. Each method takes a second slope.",
            ),
            (
                [both(lambda t, y: f(0, y))[0], midpoint],
                "The midpoint value is right. Improved Euler takes its second slope at t = h.",
            ),
            (
                [heun, both(lambda t, y: f(0, y))[1]],
                "Improved Euler is right. The midpoint method takes its second slope at t = h/2.",
            ),
            (
                [heun, y + h * f(h / 2, euler_step(f, 0, y, h))],
                "In the midpoint method you moved t half a step, but y a whole one.",
            ),
            (
                [y + h * f(h, euler_step(f, 0, y, h)), midpoint],
                "Improved Euler follows the mean of two slopes, not the second alone.",
            ),
            (both(lambda t, y: y - t + 1), "Those are the results with t in place of t squared."),
            (
                both(lambda t, y: y + t**2 + 1),
                "Those are the results with + t squared. Look at its sign.",
            ),
        ],
        "Write down the time and the value of y at which each second slope is taken.",
        decimals=3,
        parts=["improved Euler", "midpoint"],
        units="",
    )
