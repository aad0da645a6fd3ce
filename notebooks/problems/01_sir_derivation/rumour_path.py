"""A rumour, part (a)."""

import sympy as sp

from sirlab.symbolic import S
from sirlab_course.checks.answers.question import Question

from ._common import I0, S0, N, rumour


def question() -> Question:
    right = rumour(2, N)
    return Question(
        right,
        [
            (
                rumour(1, N),
                "Your spreaders give up at the rate beta I, after every call. Only a call to "
                "someone who already knows has that effect.",
            ),
            (rumour(1, N // 2), "That is the flu. Spreaders do not give up at a rate gamma I."),
            (rumour(2, -N), "Check the sign of the logarithm by differentiating your formula."),
            (rumour(-2, -N), "Your dI/dS has the wrong sign. Remember that S' is negative."),
            (right.diff(S), "That is the right dI/dS. Now integrate it."),
            (
                sp.integrate(right.diff(S), S),
                "Your slope is right, but the constant of integration is missing.",
            ),
            (right - I0, "Your formula gives I = 0 at S = 999, but one pupil starts the rumour."),
            *(
                (start + 2 * (N - S) + N * sp.log(S / N), "S starts at 999, not at 1000.")
                for start in (0, I0)
            ),
            (rumour(2, 1), "Your logarithm lacks a factor. These are head counts, with N = 1000."),
        ],
        "Does your formula give I = 1 at S = 999? If so, look again at the share of calls "
        "that reach someone who already knows.",
        units="people",
        ranges={"S": (1, S0)},
    )
