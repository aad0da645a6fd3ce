"""Two-step Adams-Moulton."""

from sirlab_course.checks.answers.question import Question

from ._common import adams_weights


def question() -> Question:
    right = adams_weights(1, 0, -1)
    return Question(
        right,
        [
            (
                adams_weights(0, -1, -2),
                "Those are AB3's weights. The newest slope here is at s = 1.",
            ),
            (
                adams_weights(1, 0, -1, span=(-1, 1)),
                "That covers two steps. Integrate from 0 to 1.",
            ),
            (right[::-1], "The order is reversed. Begin with the weight of the slope at s = 1."),
            ([12 * x for x in right], "Those are the numerators. The weights must add up to 1."),
        ],
        "The three slopes are at s = 1, 0 and -1, and the step runs from s = 0 to 1.",
        decimals=4,
        parts=("the newest weight", "the middle weight", "the oldest weight"),
    )
