"""One step."""

from typing import Any

from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.faulty_steps import rk4_working


def question() -> Question:
    y0, h = 2, 0.5

    def working(**slip: Any) -> list[float]:
        return rk4_working(lambda t, y: t - y, 0, y0, h, **slip)

    *k, y1 = working()
    return Question(
        [*k, y1],
        [
            (working(clock=0), "You took every slope at t = 0. This f depends on t as well as y."),
            (working(last_from=2), "Your k4 was reached along k2. Each slope follows the last."),
            (working(third_from=1), "Your k3 was reached along k1. Each slope follows the last."),
            (working(last_reach=0.5), "Your k4 was taken half way. It belongs at the step's end."),
            (working(middle_reach=1), "For k2 and k3, y moves by half a step, not a whole one."),
            (
                working(middle_time=1, middle_reach=1),
                "Your k2 and k3 were taken a whole step on. Move t and y by half a step.",
            ),
            (working(weights=(1, 1, 1, 1)), "The slopes are right, but do not count equally."),
            ([*k, y0 + (y1 - y0) / h], "The slopes are right. Multiply their average by h."),
            ([*(h * x for x in k), y1], "Your slopes include a factor h. Here k is f itself."),
            ([*k, y0 + 6 * (y1 - y0)], "The slopes are right. Divide their weighted sum by 6."),
            ([*k, y0 + h * sum(k) / 6], "The slopes are right. The middle two count twice."),
            ([*k, y1 - y0], "The slopes are right. Your last value is the change: add y(0) to it."),
            (
                rk4_working(lambda t, y: y - t, 0, y0, h),
                "Those belong to y - t. Here the slope is t - y.",
            ),
            (
                rk4_working(lambda t, y: t - y0, 0, y0, h),
                "You moved t for each slope, but left y at 2.",
            ),
        ],
        "Write down the time and the value of y at each point before you find its slope.",
        decimals=4,
        parts=["k1", "k2", "k3", "k4", "y1"],
        units="",
    )
