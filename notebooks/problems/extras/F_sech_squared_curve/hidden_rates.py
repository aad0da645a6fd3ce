"""One more fact."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    k, phi, gamma = 0.2, 3.4, 4
    growth = 2 * k * math.tanh(phi)
    return Question(
        1 + growth / gamma,
        [
            (1 + growth / 2 / gamma, "A factor of 2 is lost. Differentiating a square brings one."),
            (growth / gamma, "That is how far the reproduction number is above 1."),
            (1 + growth, "That would be right if gamma were 1 a week."),
            (1 - growth / gamma, "Check a sign. At t = 0 the deaths are rising, so Rt exceeds 1."),
            (1 + growth * gamma, "The growth rate is gamma (Rt - 1), so divide by gamma."),
            (1 + 2 * k * phi / gamma, "The derivative of log cosh is tanh. You have left it out."),
            (growth, "That is the growth rate of I. Which reproduction number gives it?"),
        ],
        "Find the growth rate I'/I at t = 0 twice: from the curve, and from the equation for I.",
        decimals=2,
        units="",
    )
