"""Homework 2: a worm in a network. Euler and improved Euler, on paper and in code."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.ode.methods import Slope, State, Step, euler_step, heun_step
from sirlab.ode.solution import Solution
from sirlab.ode.solver import solve
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.faulty_steps import updated_in_turn

PATCHING = np.array([-1, 0, 1])  # from S to R
HOURS = 6


@dataclass(frozen=True)
class Network:
    b: float
    gamma: float
    p: float
    y0: tuple[int, int, int]

    def __call__(self, t: float, y: Any) -> np.ndarray:
        return SIR(self.b, self.gamma)(t, y) + self.p * t * y[0] * PATCHING

    def after_an_hour(self, method: str | Step, n: int) -> np.ndarray:
        return solve(self, (0, 1), self.y0, method, n=n).y[:, -1]

    def run(self, method: str | Step, n: int) -> Solution:
        """All six hours, in n steps."""
        return solve(self, (0, HOURS), self.y0, method, n=n)


def problem(draw: Draw) -> Problem:
    # In these ranges the worm always spreads, and no run that is asked for goes negative.
    S0, I0 = draw.pick("S0", range(400, 801, 10)), draw.pick("I0", range(10, 51, 2))
    y0 = S0, I0, draw.pick("R(0)", range(20, 201, 10))
    b, gamma = draw.pick("b", [0.002, 0.003]), draw.pick("gamma", [0.1, 0.2, 0.3, 0.4])
    network = Network(b, gamma, draw.pick("p", [0.08, 0.1, 0.12, 0.16, 0.2]), y0)
    numbers = {
        "y0": (y0, "S, I and R at the start, in computers"),
        "b": (b, "the constant of infection, per computer per hour"),
        "gamma": (gamma, "rate of cleaning, per hour"),
        "p": (network.p, "growth of the rate of patching, per hour per hour"),
        # Question 7 must not depend on question 4, and handing out f itself would answer that.
        "run": (network.run, ""),
    }
    questions: dict[str, Callable[[], Question]] = {
        "1": partial(_two_euler_steps, network),
        "2": partial(_one_improved_step, network),
        "4": partial(_slopes, network),
        "5": _uneven_times,
        "6": _alarm,
        "7": partial(_gaps, network),
    }
    return Problem(draw, numbers, questions)


def _with_clock(step: Step, clock: Callable[[float, float], float]) -> Step:
    """A faulty step, which takes every slope at the time clock(t, h)."""
    return lambda f, t, y, h: step(lambda _, y: f(clock(t, h), y), t, y, h)


def _two_euler_steps(network: Network) -> Question:
    run, y0 = network.after_an_hour, np.array(network.y0, float)
    return Question(
        run("euler", 2),
        [
            (
                euler_step(network, 0, y0, 0.5),
                "That is the state after one step. Take a second.",
                "one-step-too-few",
            ),
            (
                run("euler", 1),
                "That follows the first slopes for the whole hour. Find new ones.",
                "slopes-not-renewed",
            ),
            (
                run(_with_clock(euler_step, lambda t, h: 0), 2),
                "Nothing has been patched. At what time does the second step take its slopes?",
                "time-not-advanced",
            ),
            (
                run(_with_clock(euler_step, lambda t, h: t + h), 2),
                "You took t from the end of each step. Euler takes it from the start.",
                "time-one-step-late",
            ),
            (
                run(_with_clock(euler_step, lambda t, h: t / h), 2),
                "You put the step's number in place of t. The time is n h.",
                "step-number-as-time",
            ),
            (
                run(updated_in_turn, 2),
                "You used the new S for I. Find all the slopes, then move.",
                "updated-in-turn",
            ),
            (
                run("heun", 2),
                "That is improved Euler. This question asks for Euler's steps.",
                "wrong-method",
            ),
            (
                replace(network, b=network.b / y0.sum()).after_an_hour("euler", 2),
                "Do not divide by N: b is beta/N.",
                "extra-division-by-n",
            ),
        ],
        "In each step find the three flows first. S + I + R should not change.",
        decimals=2,
        parts=("S", "I", "R"),
        units="computers",
    )


def _one_improved_step(network: Network) -> Question:
    run = network.after_an_hour
    right, prediction = run("heun", 1), run("euler", 1)
    return Question(
        right,
        [
            (
                prediction,
                "That is the prediction. Take a second slope there, and correct it.",
                "prediction-only",
            ),
            (
                run("midpoint", 1),
                "That is the midpoint method. Predict a whole step ahead.",
                "wrong-method",
            ),
            (
                run(_with_clock(heun_step, lambda t, h: t), 1),
                "Nothing has been patched. At what time is the second slope taken?",
                "slopes-at-start-time",
            ),
            (
                2 * right - prediction,
                "You followed the second slope alone. Use the mean of both.",
                "second-slope-alone",
            ),
            (
                2 * right - network.y0,
                "You added the two slopes, but did not halve the sum.",
                "wrong-weights",
            ),
            (
                right + prediction - network.y0,
                "The corrected step sets out from the start again.",
                "correction-from-prediction",
            ),
            (
                run("heun", 2),
                "That is two steps of half an hour. Take one of a whole hour.",
                "wrong-step-size",
            ),
        ],
        "Lay out the six rows of lesson 03's table. Each row of slopes should add up to 0.",
        decimals=2,
        parts=("S", "I", "R"),
        units="computers",
    )


def _slopes(network: Network) -> Question:
    t, y = 2.5, np.array([300.0, 120.0, 80.0])  # as in the check cell
    right, unpatched = network(t, y), network(0, y)
    return Question(
        right,
        [
            (unpatched, "Nothing is being patched. S' and R' each have two terms.", "flow-missing"),
            (network(1, y), "The rate of patching grows with time. Where is t?", "time-left-out"),
            (
                [*right[:2], unpatched[2]],
                "Patched computers leave S, but they arrive nowhere.",
                "outflow-without-inflow",
            ),
            (
                network(t, network.y0),
                "You used the start. Take S and I from the y that is given.",
                "global-for-argument",
            ),
            (
                replace(network, b=network.b / y.sum())(t, y),
                "Do not divide by N: b is beta/N.",
                "extra-division-by-n",
            ),
        ],
        "Unpack y, find the three flows, and return the three slopes.",
        parts=("S'", "I'", "R'"),
    )


def _uneven_times() -> Question:
    def trial(t: float, y: State) -> np.ndarray:  # as in the check cell
        return np.array([-t * y[1], y[0] - y[1]])

    def rows(method: str | Step = "heun", last_h: float = 0.2, f: Slope = trial) -> np.ndarray:
        early = solve(f, (1, 2), [2, 1], method, n=2).y
        return np.hstack([early, solve(f, (2, 2 + last_h), early[:, -1], method, n=1).y[:, 1:]]).T

    right = rows()
    return Question(
        right,
        [
            (
                right.T,
                "The numbers are right, but each time should have a row, not a column.",
                "transposed",
            ),
            (
                rows("euler"),
                "Those are Euler's steps. Improved Euler takes a second slope.",
                "wrong-method",
            ),
            (
                rows("midpoint"),
                "That is the midpoint method. Use the slopes at the two ends.",
                "wrong-method",
            ),
            (
                rows(last_h=0.5),
                "You keep the first h throughout. Each step has its own.",
                "first-h-kept",
            ),
            (
                rows(f=lambda t, y: trial(t - 1, y)),
                "Your clock starts at 0, not at times[0].",
                "clock-from-zero",
            ),
            (
                rows(_with_clock(heun_step, lambda t, h: t)),
                "Both slopes are taken at the time when the step starts. When is the second due?",
                "slopes-at-start-time",
            ),
            (
                [right[-1]] * len(right),
                "Every row is the last state. `y += ...` changes the array that you have stored.",
                "changed-in-place",
            ),
        ],
        "The first row is y0. Work out the second on paper, and compare it with your function's.",
        parts=[f"y[{i}] at t = {t}" for t in (1, 1.5, 2, 2.2) for i in (0, 1)],
    )


def _alarm() -> Question:
    def trial(t: float, y: State) -> np.ndarray:  # as in the check cell
        return np.array([-y[1], 8 - 2 * t - y[1] / 2, y[1]])

    def crossing(method: str | Step = "euler") -> float:
        rise = solve(trial, (0, 1.5), [100, 2, 0], method, h=0.5)
        return float(np.interp(8, rise.y[1], rise.t))

    def results(time: float, just_reached: float = 0.5) -> list[float]:
        return [time, time, np.inf, 0, just_reached]

    time = crossing()
    return Question(
        results(time),
        [
            (
                results(1.5),
                "That is the end of the step. When, within it, does I reach the level?",
                "not-interpolated",
            ),
            (
                results(1, 0),
                "That is the start of the step. When in it does I reach the level?",
                "not-interpolated",
            ),
            (
                results(time + 0.5, 1),
                "You are a step late. Did t move on before you used it?",
                "time-one-step-late",
            ),
            (
                results(2 * time - 1, 1),
                "You added a share of a step to a time. A step lasts h.",
                "h-left-out-of-time",
            ),
            (
                results(crossing(_with_clock(euler_step, lambda t, h: 0))),
                "Your f is always given t = 0. The time must move on with every step.",
                "time-not-advanced",
            ),
            (
                [time, np.inf, np.inf, 0, np.inf],
                "You stop a step early: the last step counts too.",
                "one-step-too-few",
            ),
            (
                [time, time, time, 0, 0.5],
                "You take more steps than `steps` allows.",
                "one-step-too-many",
            ),
            (
                results(time, np.inf),
                "In the last case I lands exactly on the level. That counts.",
                "equality-left-out",
            ),
        ],
        "Print t and I at every step, and follow the first case on paper.",
        parts=[f"case {i}" for i in range(1, 6)],
    )


def _gaps(network: Network) -> Question:
    def runs(method: str | Step) -> list[np.ndarray]:
        return [network.run(method, n).y for n in (50, 100, 200)]

    def gaps(tables: list[np.ndarray], apart: Callable[[Any, Any], Any]) -> list[float]:
        return [np.abs(apart(*pair)).max() for pair in zip(tables, tables[1:])]

    def both(apart: Callable[[Any, Any], Any], second: list[np.ndarray]) -> list[float]:
        return gaps(euler, apart) + gaps(second, apart)

    def at_shared_times(coarse: Any, fine: Any) -> Any:
        return coarse - fine[:, ::2]

    euler, heun = runs("euler"), runs("heun")
    return Question(
        both(at_shared_times, heun),
        [
            (
                both(lambda coarse, fine: coarse[:, -1] - fine[:, -1], heun),
                "Those are the gaps at the end. Take the largest over all the shared times.",
                "last-time-only",
            ),
            (
                both(lambda coarse, fine: coarse - fine[:, : coarse.shape[1]], heun),
                "You compare different times: n long steps go as far as 2 n short ones.",
                "times-not-matched",
            ),
            (
                both(at_shared_times, runs(_with_clock(heun_step, lambda t, h: t))),
                "Euler's gaps are right. Your improved Euler takes both slopes at the same t.",
                "slopes-at-start-time",
            ),
        ],
        "Subtract two runs at the times they share, drop the signs, and take the largest entry "
        "of all three compartments.",
        digits=3,
        parts=[f"{name} D({n})" for name in ("Euler's", "improved Euler's") for n in (50, 100)],
        units="computers",
    )
