"""Nobody left to infect."""

from typing import Any

from sirlab.ode.methods import euler_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    I0, gamma, h, n = sp.symbols("I0 gamma h n")

    def factor(rate: Any, h: Any = h, start: Any = 1) -> Any:
        return euler_step(lambda t, I: rate * I, 0, start, h)

    return Question(
        I0 * factor(-gamma) ** n,
        [
            (I0 * sp.exp(-gamma * n * h), "That is the true solution. What do Euler's steps give?"),
            (
                I0 * factor(-gamma, n * h),
                "That keeps the first slope for all n steps. Each step has a slope of its own.",
            ),
            (I0 * factor(-gamma), "That is one step. What do n of them give?"),
            (I0 * factor(gamma) ** n, "Your I grows. Look at the sign of its slope."),
            (I0 * factor(-gamma, 1) ** n, "Those steps are a day long. Where does h come in?"),
            (I0 * factor(-gamma) ** (n - 1), "That is one step short: n = 0 must give I0."),
            (I0 * factor(-gamma) ** (n + 1), "That is one step too many: n = 0 must give I0."),
            (I0 * factor(-gamma) * n, "n steps multiply by the factor n times, which is a power."),
            ((I0 * factor(-gamma)) ** n, "Only the factor is raised to the power n, and not I0."),
            (
                I0 * (-gamma * h) ** n,
                "Your factor is the change alone. A step adds it to the old I.",
            ),
            (
                I0 / factor(gamma) ** n,
                "That takes each slope at the step's end. Euler uses its start.",
            ),
        ],
        "Write one step as I times a factor, then repeat it. Use the names I0, gamma, h and n.",
        units="people",
        ranges={"I0": (1, 1000), "gamma": (0.01, 2), "h": (0.01, 5), "n": range(31)},
    )
