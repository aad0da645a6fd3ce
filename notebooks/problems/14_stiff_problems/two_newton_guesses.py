"""Two rounds of Newton's method."""

import math

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    old, rate, h = 3, 2, 0.5
    c = h * rate  # so that g(x) = x - old + c x^2

    def guesses(in_g: float = c, in_slope: float = c, one: float = 1) -> list[float]:
        first = old - in_g * old**2 / (one + 2 * in_slope * old)
        return [first, first - (first - old + in_g * first**2) / (one + 2 * in_slope * first)]

    first, second = guesses()
    return Question(
        [first, second],
        [
            (guesses(one=0), "Your g' has lost a 1, which is the derivative of the x in g."),
            (guesses(in_slope=rate), "Your g is right, but your g' lacks the factor h."),
            (guesses(rate, rate), "You left out h. The mismatch is x - y_n - h f."),
            (guesses(-c, -c), "Check the sign in g: f is negative, and h f is subtracted."),
            (
                [first, first - c * first**2 / (1 + 2 * c * first)],
                "The first is right. In the second, y_n is still 3: only the guess has changed.",
            ),
            (
                [first, first - (first - old + c * first**2) / (1 + 2 * c * old)],
                "The first is right. For the second, work out g' again at the new guess.",
            ),
            (
                [first, (math.sqrt(1 + 4 * c * old) - 1) / (2 * c)],
                "Your second value is the root itself. Give the guess after two rounds.",
            ),
        ],
        "Write g(x) = x - y_n - h f with x in place of y in f. Then subtract g / g' from x, twice.",
        decimals=3,
        parts=["the first new guess", "the second new guess"],
        units="",
    )
