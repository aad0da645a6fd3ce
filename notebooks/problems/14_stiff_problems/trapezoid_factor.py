"""The trapezoid rule's growth factor."""

from typing import Any

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    z = sp.Symbol("z")

    def factor(old: Any, new: Any) -> Any:
        """For a step that gives these weights to the slopes at its start and its end."""
        return (1 + old * z) / (1 - new * z)

    half = sp.Rational(1, 2)
    return Question(
        factor(half, half),
        [
            (1 + z + z**2 / 2, "That is improved Euler, which predicts the new y. Solve for it."),
            (factor(0, 1), "That is backward Euler. Here the old slope has half the weight."),
            (factor(0, half), "You have lost the slope at the start, which is lambda times y."),
            (factor(1, 1), "You added the two slopes. The rule takes their mean."),
            (1 / factor(half, half), "That is upside down: G is the new y divided by the old."),
            (
                factor(half, 0),
                "That is the right-hand side alone. Divide by the factor of the new y.",
            ),
            (factor(1, 0), "That is Euler. Half of the slope is taken at the new y."),
        ],
        "Put lambda y for each f, and gather the terms in the new y on the left.",
        units="",
        ranges={"z": (-20, 10)},
    )
