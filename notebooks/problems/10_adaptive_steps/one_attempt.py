"""One attempt."""

from typing import Any

from sirlab.ode.methods import euler_step, heun_step
from sirlab_course.checks.answers.question import Question

from ._common import SAFETY


def question() -> Question:
    h, tol = 0.25, 0.015
    y0: Any = 2
    euler, improved = (step(lambda t, y: -(y**2), 0, y0, h) for step in (euler_step, heun_step))
    gap = abs(improved - euler)

    def answer(estimate: Any = gap, safety: float = SAFETY, power: float = 0.5) -> list[float]:
        return [estimate, safety * h * (tol / estimate) ** power]

    return Question(
        answer(),
        [
            (answer(safety=1), "The new step lacks its safety factor."),
            (answer(power=1), "The estimate goes as h squared and not as h, so take a root."),
            (answer(power=-0.5), "A rejected step must get shorter. Your ratio is upside down."),
            (
                answer(2 * gap),
                "You took h (k2 - k1). Improved Euler gives k2 only half the weight.",
            ),
            (answer(euler), "Your estimate equals Euler's result. Take the gap between the two."),
            (answer(improved), "That is improved Euler's result. Subtract Euler's from it."),
            (answer(gap / h), "Your estimate is a difference of slopes. It needs its factor h."),
            ([-gap, answer()[1]], "The estimate is the size of a gap, so it is never negative."),
            (
                answer(power=1 / 3),
                "The estimate is right. It goes as h squared, so take a square root.",
            ),
            (
                [gap, h / 2],
                "The estimate is right. Halving is not the rule: scale h by the estimate.",
            ),
            (
                [gap, answer()[1] / h],
                "The estimate is right. Multiply your factor by the old step.",
            ),
        ],
        "The next step follows from the estimate, so test that first. It is the size of "
        "h (k2 - k1) / 2, with k2 taken at Euler's result.",
        decimals=3,
        parts=["the estimate", "the next step"],
    )
