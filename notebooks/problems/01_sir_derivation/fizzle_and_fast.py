"""Fizzle and fast."""

import math

from sirlab.epidemic.closed_forms import peak
from sirlab.epidemic.scenarios import scenario
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    cases = scenario("fizzle"), scenario("fast")
    fizzle, fast = (peak(case.model, case.y0).I for case in cases)
    susceptible, ill, _ = cases[0].y0
    high, low = (1 / case.model.R0 for case in cases)

    def formula(threshold: float, base: float = math.e) -> float:
        return ill + susceptible - threshold + threshold * math.log(threshold / susceptible, base)

    return Question(
        (fizzle, fast),
        [
            (
                (formula(high), fast),
                "In fizzle S starts below the threshold, so it never reaches the formula's peak.",
            ),
            ((0, fast), "In fizzle I never rises, but it does not start from zero."),
            ((fizzle, low), "Your second value is S at the peak. How large is I there?"),
            ((fizzle, formula(low, 10)), "The logarithm is the natural one, not base 10."),
        ],
        "Compare each threshold with S at the start, before you use the formula for the peak.",
        decimals=3,
        parts=("the largest I in fizzle", "the largest I in fast"),
        units="share",
    )
