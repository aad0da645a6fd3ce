"""Which will converge?"""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    def roots(sign: int = 1, order: int = 1) -> list[float]:
        weights = [(4 / 3, -1 / 3), (3, -2), (1 / 2, 1 / 2)]
        # The roots of r^2 = a r + b add up to a, and one of them is 1.
        return [sign * (pair[::order][0] - 1) for pair in weights]

    return Question(
        roots(),
        [
            (roots(sign=-1), "Each sign is wrong. The factor (r - c) has the root c, not -c."),
            ([1 / r for r in roots()], "Those are the reciprocals. The newest state gets r^2."),
            (roots(order=-1), "The weights are swapped. y_n becomes r, and y_(n-1) becomes 1."),
            ([1, 1, 1], "Every consistent method has the root 1. Give the other root."),
        ],
        "Put f = 0, and replace the three states by r^2, r and 1. One factor is (r - 1).",
        decimals=2,
        parts=("A", "B", "C"),
    )
