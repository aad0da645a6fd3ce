"""A box for the hospital."""

import numpy as np

from sirlab_course.checks.answers.question import Question
from sirlab_course.lesson_models.town import BED_SHARE, GAMMA

from ._common import STAY, seihr


def question() -> Question:
    I, H = 2000, 40
    right = np.array(seihr(0, [40_000, 3000, I, H, 4960]))
    admissions, discharges = BED_SHARE * GAMMA * I, H / STAY
    to_H, into_R = np.array([0, 0, 0, 1, -1]), np.array([0, 0, 0, 0, 1])
    return Question(
        right,
        [
            (right + admissions * into_R, "Those who go from I to H also arrive in your R."),
            (right - discharges * into_R, "Those who leave H arrive nowhere. Add them to R'."),
            (right + discharges * to_H, "Nobody leaves your hospital. Add the arrow from H to R."),
            (
                right + (discharges - STAY * H) * to_H,
                "A stay of 8 days is a rate of 1/8 a day: divide H by 8.",
            ),
            (
                right + (BED_SHARE * I - admissions) * to_H,
                "The admissions are 2% of the flow gamma I, not 2% of I.",
            ),
            (
                right + admissions * np.array([0, 0, -1, 0, 1]),
                "The admissions are part of the flow gamma I, not a further flow out of I.",
            ),
        ],
        "Name each arrow's flow, subtract it where it starts and add it where it ends.",
        decimals=0,
        parts=["S'", "E'", "I'", "H'", "R'"],
    )
