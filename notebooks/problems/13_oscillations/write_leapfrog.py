"""A better symplectic step."""

from collections.abc import Callable

import numpy as np

from sirlab_course.checks.answers.question import Question

from ._common import GRAVITY, Pair


def question() -> Question:
    h = 0.1

    def pull(theta: float) -> float:
        return -GRAVITY * np.sin(theta)

    def in_three_parts(
        first: float = 0.5, last: float = 0.5, move: float = 1
    ) -> Callable[[float, float], Pair]:
        """A step whose parts last for these shares of h."""

        def step(theta: float, omega: float) -> Pair:
            omega += first * h * pull(theta)
            theta += move * h * omega
            return theta, omega + last * h * pull(theta)

        return step

    def old_angle(theta: float, omega: float) -> Pair:
        return theta + h * (omega + h / 2 * pull(theta)), omega + h * pull(theta)

    def old_velocity(theta: float, omega: float) -> Pair:
        moved = theta + h * omega
        return moved, omega + h / 2 * (pull(theta) + pull(moved))

    def first_half_lost(theta: float, omega: float) -> Pair:
        theta += h * (omega + h / 2 * pull(theta))
        return theta, omega + h / 2 * pull(theta)

    def result(step: Callable[[float, float], Pair], steps: int = 10) -> list[float]:
        state = (np.pi / 2, 0.0)
        for _ in range(steps):
            state = step(*state)
        return list(state)

    right = in_three_parts()
    return Question(
        result(right),
        [
            (result(old_angle), "Part 3 used the old angle. Find the acceleration again."),
            (result(old_velocity), "Part 2 used the old omega. Use the one from part 1."),
            (result(first_half_lost), "Part 3 must add to the omega from part 1, not the old one."),
            (result(in_three_parts(1, 1)), "Each move of omega lasts h / 2, and yours last h."),
            (result(in_three_parts(1, 0)), "That is symplectic Euler. Move omega in two halves."),
            (result(in_three_parts(last=0)), "Part 3 is missing from the omega that you return."),
            (result(in_three_parts(move=0.5)), "Theta moves for a whole step, and not for half."),
            (result(right, 1), "That is the state after one step. Take ten."),
            (result(right, 9), "That is after nine steps. The start has index 0."),
            (result(right, 11), "That is after eleven steps. Take ten."),
        ],
        "Each of the three parts uses the newest theta and omega. Try one step on paper.",
        decimals=4,
        parts=("theta", "omega"),
    )
