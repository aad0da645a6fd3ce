"""Bisection by hand, part (a)."""

from sirlab_course.checks.answers.question import Question


def _tried(needed: int, *, round_up: bool = False, swapped: bool = False) -> list[int]:
    low, high, tried = 0, 999, []
    for _ in range(4):
        middle = (low + high + round_up) // 2
        tried.append(middle)
        low, high = (low, middle) if (middle >= needed) != swapped else (middle, high)
    return tried


def question() -> Question:
    return Question(
        _tried(300),
        [
            (_tried(300, round_up=True), "You rounded the middle up, and // rounds down."),
            (
                _tried(300, swapped=True),
                "You kept the wrong half. When the middle is enough, it becomes the high end.",
            ),
            (_tried(0), "You always kept the lower half. Was the second try enough?"),
            (_tried(499), "Those are the tries for the lesson's flu. Here 300 doses are enough."),
            (
                [999 * x for x in (1 / 2, 1 / 4, 3 / 8, 5 / 16)],
                "Doses come whole: // rounds each middle down.",
            ),
        ],
        "After each try, write down low and high. The next is (low + high) // 2, rounded down.",
        parts=("the first try", "the second try", "the third try", "the fourth try"),
        units="",
    )
