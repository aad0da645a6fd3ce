"""Bisection by hand, part (b)."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    width = 5_000_000
    return Question(
        math.ceil(math.log2(width)),
        [
            (math.floor(math.log2(width)), "After that many, the bracket can still be 2 wide."),
            (math.ceil(math.log2(width)) + 2, "Leave out the two runs that check the ends."),
            (math.ceil(math.log(width)), "That comes from the natural log. A run divides by 2."),
            (math.ceil(math.log10(width)), "A run divides the bracket by 2, not by 10."),
            (width // 2, "A run halves the bracket. It does not take 2 off it."),
            *(
                (round(math.log2(width), places), "Runs come whole. Which way must you round?")
                for places in (1, 2)
            ),
            (math.ceil(math.log2(width)) + 1, "The bracket is down to 1 a run before that."),
        ],
        "How many whole halvings bring 5,000,000 down to 1 or less?",
        units="runs",
    )
