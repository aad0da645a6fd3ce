"""Looking back."""

import math

from sirlab_course.checks.answers.question import Question

from ._common import GAMMA, S0, N


def question() -> Question:
    def R0(escaped: float) -> float:
        return N * math.log(S0 / escaped) / (N - escaped)

    escaped = 350
    return Question(
        R0(escaped),
        [
            (R0(N - escaped), "You have swapped those who fell ill and those who escaped."),
            (N / escaped, "S equals N / R0 at the peak. By the end it has fallen further."),
            (R0(escaped) / math.log(10), "The logarithm is the natural one, not base 10."),
            (
                N * math.log(S0 / escaped) / escaped,
                "You have put R = 350 at the end. Those who never caught it are still in S.",
            ),
            (1 / R0(escaped), "That is gamma / beta. Turn it over."),
            (math.log(S0 / escaped), "You have put R = N at the end, but not everyone fell ill."),
            (
                round(N * math.log(N / escaped) / (N - escaped), 2),
                "That is close. Check your counts: S0 is 999, not 1000, and R ends at 650.",
            ),
            (R0(escaped) * GAMMA, "That is beta if gamma is 0.1, which nobody knows. Give R0."),
            (
                N / (N - escaped),
                "That is N over the number who fell ill. The formula has a log too.",
            ),
            (
                (N - escaped) / escaped,
                "That is the ill over those who escaped. Use the formula for S(R).",
            ),
            ((N - escaped) / N, "That is the share who fell ill. Which R0 leads to it?"),
        ],
        "Put the final values of S and R into the formula for S(R), and take logarithms.",
        decimals=2,
        units="",
    )
