"""Two steps of AB2."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    gamma = 0.2

    def run(new: float = 1.5, old: float = -0.5, h: float = 1, stale: bool = False) -> list[float]:
        ill = [100.0, 82.0]
        for n in (1, 2):
            ill.append(ill[n] - h * gamma * (new * ill[n] + old * ill[0 if stale else n - 1]))
        return ill[2:]

    return Question(
        run(),
        [
            (run(-0.5, 1.5), "The weights are swapped. The newer slope gets 3/2."),
            (run(1.5, 0.5), "The older slope is subtracted. You have added it."),
            (run(3, -1), "The weights are 3/2 and -1/2. You have not divided by 2."),
            (run(1, 0), "Those are Euler steps. AB2 uses the slope of the day before too."),
            (run(h=-1), "The slopes are negative: I' = -0.2 I."),
            (run(stale=True), "In the second step the older slope is that of day 1, not day 0."),
        ],
        "Write the slope -0.2 I beside each value. A step uses the latest two slopes.",
        decimals=2,
        parts=("I2", "I3"),
        units="people",
    )
