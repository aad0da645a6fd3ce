"""A nurse's records."""

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    ever_ill, recovered = np.array([2, 7, 19, 40, 58]), np.array([0, 1, 4, 12, 27])
    new, ill = np.diff(ever_ill, prepend=0), ever_ill - recovered
    return Question(
        [new[3], ill[3]],
        [
            ([new[4], ill[3]], "Day 4's new cases came between the evenings of days 3 and 4."),
            ([ill[3] - ill[2], ill[3]], "The rise in the number ill is new cases less recoveries."),
            ([ever_ill[3], ill[3]], "That first count is cumulative. How many of them are new?"),
            ([new[3], ever_ill[3]], "Some of those who have fallen ill are no longer ill."),
            (
                [new[3], ever_ill[3] - (recovered[3] - recovered[2])],
                "You took off those who recovered on day 4. Others had recovered before.",
            ),
            ([new[2], ill[3]], "Day 4's new cases came between the evenings of days 3 and 4."),
            (
                [new[3], recovered[3]],
                "That second count is those who have recovered. Who is still ill?",
            ),
            (
                [new[3], ill[3] - ill[2]],
                "That second count is the rise in the number ill. Give them all.",
            ),
            ([new[4], ill[4]], "Those are for day 5."),
            ([new[2], ill[2]], "Those are for day 3."),
        ],
        "Both rows are running totals. One count is a difference along a row, one down a column.",
        parts=("the incidence", "the prevalence"),
        units="people",
    )
