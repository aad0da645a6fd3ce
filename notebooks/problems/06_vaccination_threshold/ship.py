"""A ship, from nothing."""

import math
from bisect import bisect_left

from sirlab.epidemic.closed_forms import peak
from sirlab.epidemic.model import SIR
from sirlab.epidemic.vaccination import doses_needed
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    model, nursed = SIR(0.5, 0.2, 2000), 100

    def fewest(efficacy: float) -> int:
        def is_enough(doses: int) -> bool:
            immune = efficacy * doses
            return peak(model, (1996 - immune, 4, immune)).I <= nursed

        return bisect_left(range(1500), True, key=is_enough)

    right = fewest(0.9)
    return Question(
        right,
        [
            (right - 1, "With that many the peak is still above 100. Which end is enough?"),
            (right + 1, "That many are enough, but so is one fewer."),
            (fewest(1), "That is for a perfect vaccine. Here one dose in ten fails."),
            (math.ceil(right / 100) * 100, "That is the sweep's answer. Bisect to the last dose."),
            (
                doses_needed(model, (1996, 4, 0), 0.9),
                "That stops any rise at all. The crew can cope with a rise to 100.",
            ),
        ],
        "Print the peak for your answer and for one dose fewer. They must lie either side of 100.",
        units="doses",
    )
