"""Three weights."""

import sympy as sp

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def weights(start: int = -1, has_factor: bool = True) -> list[sp.Rational]:
        """For a step from this time to 1. The slope of t^p has the factor p."""
        b, c, d = sp.symbols("b c d")
        equations = []
        for p in (1, 2, 3):
            slopes = b + c * 0 ** (p - 1) + d * (-1) ** (p - 1)
            equations.append(start**p + (p if has_factor else 1) * slopes - 1)
        found = sp.solve(equations, [b, c, d])
        return [found[b], found[c], found[d]]

    right = weights()
    return Question(
        right,
        [
            (weights(start=0), "That is for a step from y_n. This one sets out from the time -1."),
            (weights(has_factor=False), "The slopes are 2 t and 3 t^2. Keep the 2 and the 3."),
            ([x / 2 for x in right], "Those add up to 1, but the method crosses two steps."),
        ],
        "For each y, list its values and its slopes at t = -1, 0 and 1, and put them in.",
        decimals=4,
        parts=("b", "c", "d"),
    )
