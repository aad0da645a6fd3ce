"""Homework 6: a college in and out of its rooms. Stiffness and multistep methods."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from sirlab.ode.methods import State, backward_euler_step
from sirlab.ode.multistep import bdf2_step
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question

DAY = 15  # of the forecast in question 7


@dataclass(frozen=True)
class College:
    """An epidemic whose ill move between company (I) and their rooms (J) at the rate k."""

    beta: float
    gamma: float
    k: float
    N: int

    def __call__(self, t: float, y: State) -> np.ndarray:
        S, I, J, _ = y
        infections, leaving = self.beta * S * I / self.N, self.k * (I - J)
        return np.array(
            [
                -infections,
                infections - self.gamma * I - leaving,
                leaving - self.gamma * J,
                self.gamma * (I + J),
            ]
        )


def problem(draw: Draw) -> Problem:
    N, I0 = draw.pick("N", range(3000, 4501, 50)), draw.pick("I0", range(10, 31))
    beta, gamma = draw.pick("beta", range(100, 121)) / 100, draw.pick("gamma", range(20, 26)) / 100
    k, h = draw.pick("k", range(24, 49)), draw.pick("h", range(20, 51)) / 100
    c = draw.pick("c", range(12, 29, 2)) / 10 * draw.pick("sign", [-1, 1])
    start = draw.pick("first", range(60, 81)), draw.pick("second", range(40, 51))
    college, y0 = College(beta, gamma, k, N), (N - I0, I0, 0, 0)
    numbers = {
        "N": (N, "people in the college"),
        "y0": (y0, "S, I, J and R on day 0"),
        "beta": (beta, "close contacts a day of an ill person in company"),
        "gamma": (gamma, "rate of recovery, per day"),
        "k": (k, "rate of moving between company and one's room, per day"),
        "h": (h, "the nurse's step, in days (question 1)"),
        "start": (start, "two starting values (question 3)"),
        "c": (c, "the weight of the older state (question 4)"),
        "model": (college, ""),
    }
    questions: dict[str, Callable[[], Question]] = {
        "1": partial(_fast_decay, k, h),
        "2": _newton,
        "3": partial(_by_hand, start),
        "4": partial(_design, c),
        "5": _ab3_growth,
        "7": partial(_forecast, college, y0),
    }
    return Problem(draw, numbers, questions)


def _fast_decay(k: float, h: float) -> Question:
    def answers(rate: float = 2 * k, step: float = h) -> list[float]:
        z = -rate * step
        return [2 / rate, 1 / (1 - z), (1 + z / 2) / (1 - z / 2)]

    limit, backward, trapezoid = right = answers()
    z = -2 * k * h
    return Question(
        right,
        [
            (
                answers(rate=k),
                "That is for lambda = -k. A move lowers I and also raises J.",
                "lambda-halved",
            ),
            (answers(step=-h), "The gap decays, so z = h lambda is negative.", "sign-of-lambda"),
            (
                [limit / 2, backward, trapezoid],
                "At that step Euler's G is 0. It may go to -1.",
                "limit-at-zero-factor",
            ),
            ([limit, 1 - z, trapezoid], "Backward Euler divides by 1 - z.", "reciprocal"),
            (
                [limit, backward, (1 + z) / (1 - z)],
                "Each end of the trapezoid has the weight 1/2.",
                "wrong-weights",
            ),
        ],
        "Subtract the equation for J from that for I. Then apply each method to u' = lambda u.",
        digits=3,
        parts=("Euler's longest step", "backward Euler's G", "the trapezoid rule's G"),
        units=("days", "", ""),
        safe=("down", "", ""),
    )


def _newton() -> Question:
    t, y, h = 1.0, 2.0, 0.5  # as in the check cell, where f is t - t y^2

    def dfdy(t: float, y: float) -> float:
        return -2 * t * y

    def guesses(
        later: float = t + h,
        weight: float = h / 2,
        one: int = 1,
        derivative: Callable[[float], float] | None = None,  # in place of dfdy(later, x)
    ) -> list[float]:
        x = [y]
        for n in range(3):
            mismatch = x[n] - y - h / 2 * (t * (1 - y**2) + later * (1 - x[n] ** 2))
            slope = derivative(x[n]) if derivative else dfdy(later, x[n])
            x.append(x[n] - mismatch / (one - weight * slope))
        return x[1:]

    right = guesses()
    constant = "g'(x) has a term for the old slope. That has no x in it, so its derivative is 0."
    return Question(
        right,
        [
            (
                guesses(later=t),
                "The slope at the new state belongs to the time t + h.",
                "slopes-at-start-time",
            ),
            (
                guesses(derivative=lambda x: dfdy(t, y) + dfdy(t + h, x)),
                constant,
                "constant-differentiated",
            ),
            (
                guesses(derivative=lambda x: dfdy(t, x) + dfdy(t + h, x)),
                constant,
                "constant-differentiated",
            ),
            (
                guesses(derivative=lambda x: dfdy(t, x)),
                "In g'(x), take dfdy at the time t + h.",
                "derivative-at-old-time",
            ),
            (
                guesses(derivative=lambda x: dfdy(t + h, y)),
                "In g'(x), take dfdy at x, not at y.",
                "derivative-at-old-state",
            ),
            (
                guesses(derivative=lambda x: dfdy(t, y)),
                "In g'(x), dfdy belongs to the new slope, so take it at t + h and x.",
                "derivative-at-old-point",
            ),
            (
                guesses(weight=h),
                "In g'(x), dfdy has the weight h / 2, as f has in g(x).",
                "wrong-weights",
            ),
            (
                guesses(weight=-h / 2),
                "In g'(x), the term with dfdy is subtracted.",
                "sign-of-a-term",
            ),
            (
                guesses(weight=0),
                "You divide by 1. g'(x) also has a term with dfdy.",
                "derivative-term-missing",
            ),
            (guesses(one=0), "g(x) begins with x, so g'(x) begins with 1.", "one-left-out"),
            ([y, *right[:2]], "You take one round too few.", "one-round-too-few"),
            (
                [right[0]] * 3,
                "Every result is that of one round. Each must start from the last.",
                "guess-not-updated",
            ),
        ],
        "g(x) is x minus the right side of the rule, with x for the new state. Its only terms "
        "that change with x are x itself and the one with f(t + h, x).",
        decimals=4,
        parts=("one round", "two rounds", "three rounds"),
    )


def _by_hand(start: tuple[int, int]) -> Question:
    h, (y0, y1) = 0.5, start

    def answers(new: float = 1.5, old: float = -0.5, first: float = 0, end: float = 1) -> list:
        f0, f1 = 8 * first - y0, 8 * h - y1
        guess = y1 + h * (new * f1 + old * f0)
        return [guess, y1 + h / 2 * (f1 + 8 * end - guess)]

    return Question(
        answers(),
        [
            (
                answers(-0.5, 1.5),
                "AB2's weights are swapped. The newer slope gets 3/2.",
                "weights-reversed",
            ),
            (
                answers(1.5, 0.5),
                "AB2 subtracts the older slope. You have added it.",
                "sign-of-a-term",
            ),
            (
                answers(1, 0),
                "That prediction is Euler's. AB2 uses the older slope too.",
                "wrong-method",
            ),
            (answers(first=h), "The older slope belongs to t = 0.", "wrong-slope-time"),
            (answers(end=h), "The slope at the prediction belongs to t = 1.", "wrong-slope-time"),
        ],
        "Find the slopes at t = 0 and t = 0.5 first. The correction sets out from t = 0.5 again.",
        decimals=2,
        parts=("the prediction", "the correction"),
    )


def _design(c: float) -> Question:
    b, d = (1 - c) / 2, (1 + 3 * c) / 2
    return Question(
        [b, d, -c],
        [
            (
                [b, 1 - b, -c],
                "For y = t the older state is -1, so c comes into that equation.",
                "older-state-left-out",
            ),
            (
                [2 * b, 1 + c - 2 * b, -c],
                "The slope of t^2 is 2 t. A factor 2 is missing.",
                "factor-two-missing",
            ),
            (
                [b, d, 1],
                "Every consistent method has the root 1. Give the other root.",
                "principal-root",
            ),
            (
                [b, d, c],
                "Look at the sign of the root: the factor (r + c) is zero at r = -c.",
                "sign",
            ),
        ],
        "For y = t^2, the states at the times -1, 0 and 1 are 1, 0 and 1, and each f is the slope "
        "2 t at its own time. Put those into the formula, do the same for y = t, and solve the "
        "two equations for b and d.",
        decimals=2,
        parts=("b", "d", "the other root"),
    )


def _ab3_growth() -> Question:
    weights = np.array([23, -16, 5]) / 12  # newest first

    def growth(weights: np.ndarray = weights, size: Callable = np.abs) -> list[float]:
        cases = [-0.1, -0.5, -0.6, -2]  # as in the check cell
        return [size(np.roots([1, *(-z * weights - (1, 0, 0))])).max() for z in cases]

    return Question(
        growth(),
        [
            (
                growth(size=np.real),
                "That is the root furthest to the right. Compare their sizes.",
                "real-part-for-size",
            ),
            (
                growth(-weights),
                "The terms with z have the wrong sign. Move all to one side.",
                "sign-of-a-term",
            ),
            (
                growth(weights[::-1]),
                "The weights are reversed. The newest slope goes with r^2.",
                "weights-reversed",
            ),
            (
                growth(12 * weights),
                "The weights are twelfths. You have not divided by 12.",
                "wrong-weights",
            ),
        ],
        "With f = lambda y, h f_n is z y_n. Write r^3, r^2, r and 1 for the four states.",
        decimals=4,
        parts=[f"case {i}" for i in range(1, 5)],
    )


def _forecast(college: College, y0: tuple[int, ...]) -> Question:
    def last_states(h: float) -> list[State]:
        """On the day, and one step after it."""
        ys = [np.array(y0, float)]
        ys.append(backward_euler_step(college, 0, ys[0], h))
        for n in range(1, round(DAY / h) + 1):
            ys.append(bdf2_step(college, n * h, ys[-2:], h))
        return ys[-2:]

    on_the_day, after = np.stack([last_states(h) for h in (1, 0.5)], axis=-1)
    return Question(
        on_the_day[1] + on_the_day[2],
        [
            (
                on_the_day[1],
                "That is I alone. Those in their rooms are ill too.",
                "one-compartment-only",
            ),
            (
                after[1] + after[2],
                "That is one step too late. The starting step counts as one.",
                "one-step-too-many",
            ),
        ],
        "Start from y0 and one backward Euler step, and stop after 15 / h steps in all.",
        decimals=1,
        parts=("the number with h = 1", "the number with h = 0.5"),
        units="people",
    )
