"""A number that the formula never saw."""

import math

from sirlab_course.checks.answers.question import Question

from ._common import ILL, SUSCEPTIBLE, N


def question() -> Question:
    R0 = 1.64
    threshold = N / R0
    log_term = threshold * math.log(threshold / SUSCEPTIBLE[0])
    right = N - threshold + log_term
    return Question(
        right,
        [
            (threshold, "That is S at the peak. What is I then?"),
            (N - threshold, "That is I + R at the peak. The logarithm takes off the removed."),
            (N - threshold - log_term, "Check the sign of the term with the logarithm."),
            (right - ILL[0], "You left out those who were ill at the start."),
            (ILL.max(), "That is the largest count in the table. What does the model give?"),
        ],
        "I peaks when S = N / R0. Put that S into the first integral.",
        decimals=0,
        units="people",
    )
