"""Not order 5."""

from collections.abc import Callable

import sympy as sp

from sirlab.ode.methods import rk4_step
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.faulty_steps import rk4_with_slip


def question() -> Question:
    h = sp.Symbol("h")

    def result(step: Callable[..., sp.Expr]) -> sp.Expr:
        return step(lambda t, y: t**4, 0, 0, h)

    return Question(
        result(rk4_step),
        [
            (h**5 / 5, "That is the true solution. What does the method give?"),
            (result(rk4_step) / h, "That is the average of the slopes. Multiply it by h."),
            (
                result(rk4_with_slip(weights=(1, 1, 1, 1))),
                "The middle two slopes should count double.",
            ),
            (h * (4 * h**4 / 2 + h**4) / 6, "The fourth power of h/2 is h⁴/16, not h⁴/2."),
        ],
        "The four slopes are taken at the times 0, h/2, h/2 and h.",
        units="",
        ranges={"h": (0.1, 10)},
    )
