"""No dice."""

import numpy as np

from sirlab_course.checks.answers.question import Question

from ._common import BETAS, GAMMAS, N, random_rates


def question() -> Question:
    ratio = (999 - 600) / N  # 600 doses are too few where gamma < ratio * beta
    width, height = BETAS[1] - GAMMAS[0] / ratio, ratio * BETAS[1] - GAMMAS[0]
    too_few = width * height / 2 / (np.ptp(BETAS) * np.ptp(GAMMAS))
    return Question(
        1 - too_few,
        [
            (too_few, "That is the chance that 600 doses are too few."),
            (1 - 2 * too_few, "The corner that the line cuts off is a triangle, not a rectangle."),
            (
                np.mean(1 / random_rates().R0 >= ratio),
                "That is the share of the lesson's 10,000 pairs, which has a sampling error.",
            ),
            (
                1 - (0.4 * BETAS[1] - GAMMAS[0]) ** 2 / 0.8 / (np.ptp(BETAS) * np.ptp(GAMMAS)),
                "That is close. Give four decimals, and check S: one pupil is ill, so it is 399.",
            ),
            (
                2 * too_few,
                "That is a rectangle, and where the doses are too few. Sketch the region.",
            ),
            (1 - width * height / 2, "Divide the triangle's area by the rectangle's."),
        ],
        "Find where the line between enough and too few meets the sides of the rectangle.",
        decimals=4,
        units="share",
    )
