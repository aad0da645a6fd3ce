"""Scale the step."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    h, share = 0.9, 0.1 / 8.1

    def steps(*powers: float) -> list[float]:
        return [h * share**power for power in powers]

    return Question(
        steps(1 / 2, 1 / 4),
        [
            (steps(1, 1), "You shrank h as much as the error. That is right only for order 1."),
            (
                steps(1 / 3, 1 / 5),
                "You used p + 1, the power in the local error. The error of a run goes as h^p.",
            ),
            (steps(-1 / 2, -1 / 4), "Those steps are longer. Your ratio of errors is upside down."),
            (
                [share ** (1 / 2), share ** (1 / 4)],
                "Those are the factors by which the step shrinks. Apply them to the old step.",
            ),
            (
                [h * (0.5 / 8.1) ** (1 / p) for p in (2, 4)],
                "Those steps give an error of 0.5, the lesson's target. Here the target is 0.1.",
            ),
            (steps(2, 4), "You raised the ratio to the power p. Take its p-th root."),
            (
                steps(1 / 2, 1 / 2),
                "The first is right. Order 4 needs a fourth root, not a square root.",
            ),
            ([h * share * p for p in (2, 4)], "p is a power of h, and not a factor."),
        ],
        "The ratio of two errors is the ratio of their steps, to the power p.",
        digits=2,
        parts=["the step for order 2", "the step for order 4"],
        units="days",
    )
