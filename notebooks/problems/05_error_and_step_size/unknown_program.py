"""Somebody else's program."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    coarse, middle, fine = 418.9, 413.3, 412.6
    ratio, change = (middle - coarse) / (fine - middle), fine - middle
    p = math.log2(ratio)
    best = fine + change / (ratio - 1)
    other_logs = {"natural log": math.log(ratio), "log to base 10": math.log10(ratio)}
    is_ratio = "Your first value is the ratio of the changes, which is 2^p and not p."
    return Question(
        [p, best],
        [
            ([ratio, best], is_ratio),
            ([ratio, fine + change / (2**ratio - 1)], is_ratio),
            (
                [p, fine - change / (ratio - 1)],
                "The correction goes the wrong way. Follow the direction in which the runs move.",
            ),
            ([p, fine], "That is the finest run as it stands. Estimate its error and subtract it."),
            (
                [2, fine + change / 3],
                "That is for order 2. The order is the log to base 2 of the ratio of the changes.",
            ),
            ([p, fine + change / ratio], "You divided the change by 2^p. The divisor is 2^p - 1."),
            (
                [p, middle + change / (ratio - 1)],
                "That correction belongs to the finest run, and you added it to the middle one.",
            ),
            *(
                ([order, forecast], f"Your order is the {name} of the ratio. Take it to base 2.")
                for name, order in other_logs.items()
                for forecast in (best, fine + change / (2**order - 1))
            ),
            ([p, fine + change], "You added the whole change. Divide it by 2^p - 1 first."),
            (
                [4, fine + change / 15],
                "You took the order to be 4. Measure it from the three runs.",
            ),
        ],
        "The two changes between runs give p, and the last change gives the correction.",
        decimals=2,
        parts=["the order", "the extrapolated value"],
        units=("", "people"),
    )
