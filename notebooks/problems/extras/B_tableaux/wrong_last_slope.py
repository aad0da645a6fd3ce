"""One wrong character."""

from fractions import Fraction
from typing import Any

from sirlab.ode.methods import Step, rk4_step
from sirlab.ode.tableau import tableau
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.faulty_steps import rk4_with_slip


def question() -> Question:
    def sums(step: Step) -> list[Any]:
        T = tableau(step)
        return [T.b @ T.A @ T.c, T.b @ T.A @ T.A @ T.c, T.order]

    third, fourth, order = sums(rk4_with_slip(last_from=2))
    return Question(
        [third, fourth, order],
        [
            (sums(rk4_step), "Those belong to the correct RK4. Move the 1 in the last row of A."),
            (
                [third, fourth, order + 1],
                "The sums are right. Compare each with the value that its condition requires.",
            ),
            (
                [third, fourth, order - 1],
                "The sums are right. To which order does the condition that fails belong?",
            ),
            (
                sums(rk4_with_slip(last_from=1)),
                "Your last row of A follows k1. The column says which slope is followed.",
            ),
            (
                [third, Fraction(1, 24), order],
                "1/24 is what order 4 requires. Work out what this A gives.",
            ),
        ],
        "Work out the list Ac first, then apply A to that list to get AAc.",
        parts=["b · Ac", "b · AAc", "the order"],
        units="",
    )
