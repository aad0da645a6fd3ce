"""Richardson builds a method."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    return Question(
        "midpoint",
        [
            ("heun", "The order is right. But at what time is the second slope taken?"),
            ("euler", "Extrapolation removes Euler's leading error, so the order must rise."),
            ("rk4", "Count the different slopes that your formula takes. RK4 needs four."),
        ],
        'Simplify until one slope is left, and answer "euler", "heun", "midpoint" or "rk4".',
    )
