"""Waves that should fade."""

from sirlab.epidemic.scenarios import scenario
from sirlab_course.checks.answers.question import Question

from ._common import endemic_eigenvalue


def question() -> Question:
    value = endemic_eigenvalue(scenario("endemic").model)
    right = -2 * value.real / abs(value) ** 2
    return Question(
        right,
        [
            (2 / abs(value), "The rule 2 / |lambda| holds only for a real lambda."),
            (-2 / value.real, "You left out the imaginary part, which adds to |1 + h lambda|."),
            (right / 2, "That step makes |1 + h lambda| least. When is it back up to 1?"),
            (
                -2 * value.real / value.imag**2,
                "The square of the real part of 1 + h lambda has a term in h squared too.",
            ),
            (right * abs(value), "That has |lambda| underneath, where its square belongs."),
            (1 / abs(value), "That is 1 / |lambda|. Solve |1 + h lambda| = 1 for h."),
            (
                -1 / value.real,
                "That step makes the real part of 1 + h lambda zero. Its size must be 1.",
            ),
            (2 / value.imag, "That uses the imaginary part alone. The real part matters too."),
        ],
        "Write |1 + h lambda| squared as the sum of two squares, and set it equal to 1.",
        decimals=2,
        units="days",
        safe="down",
    )
