"""Design a method."""

from fractions import Fraction

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    c2, c3 = Fraction(1, 2), Fraction(3, 4)

    def design(c2: Fraction, c3: Fraction, squares: Fraction = Fraction(1, 3)) -> list[Fraction]:
        b3 = (squares - c2 / 2) / (c3 * (c3 - c2))
        b2 = (Fraction(1, 2) - b3 * c3) / c2
        return [1 - b2 - b3, b2, b3, 1 / (6 * b3 * c2)]

    *b, a32 = design(c2, c3)
    return Question(
        [*b, a32],
        [
            (design(c2, Fraction(1)), "That method takes its last slope at c3 = 1, not 3/4."),
            ([*b, a32 * c2], "The weights are right. In Ac, a32 is multiplied by c2."),
            ([*b, a32 * b[2]], "The weights are right. In b · Ac, the last entry is weighted too."),
            ([*b, c3 - a32], "The weights are right, but your last number is a31."),
            (
                design(c2, c3, squares=Fraction(1, 6)),
                "That has b · c² = 1/6. The condition asks for 1/3.",
            ),
        ],
        "b · c = 1/2 and b · c² = 1/3 fix b2 and b3, and then b · Ac = 1/6 fixes a32.",
        parts=["b1", "b2", "b3", "a32"],
        units="",
    )
