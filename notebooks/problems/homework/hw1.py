"""Homework 1: a fever on a ship. The model, its invariants and I(S)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from sirlab.epidemic.closed_forms import final_state
from sirlab.epidemic.model import SIR
from sirlab.ode.solver import solve
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question


@dataclass(frozen=True)
class Ship:
    N: int
    S0: int
    I0: int
    beta: float
    gamma: float

    def model(self, q: float) -> SIR:
        return SIR(self.beta, self.gamma + q, self.N)

    def ill(self, S: float, q: float) -> float:
        return _first_integral()(S, self.S0, self.I0, self.N / self.model(q).R0)

    def escape(self, S: float, I: float, q: float) -> float:
        return final_state(self.model(q), [S, I, self.N - S - I])[0]


def problem(draw: Draw) -> Problem:
    # In these ranges every outbreak still grows under isolation, whether it starts at S0 or S1.
    N = draw.pick("N", range(1800, 3001, 50))
    immune, I0 = draw.pick("immune", range(150, 401, 10)), draw.pick("I0", range(5, 21))
    beta, gamma = draw.pick("beta", range(75, 101)) / 100, draw.pick("gamma", range(20, 26)) / 100
    q = draw.pick("q", range(10, 19)) / 100
    ship = Ship(N, N - immune - I0, I0, beta, gamma)
    S1 = ship.S0 - draw.pick("delay", range(ship.S0 * 15 // 100, ship.S0 * 24 // 100))
    S_log = ship.S0 - draw.pick("log", range(350, 501))
    I_log = round(ship.ill(S_log, draw.pick("sister's q", range(400, 1601)) / 10_000))
    numbers = {
        "N": (N, "people on board"),
        "S0": (ship.S0, "susceptible at the start"),
        "I0": (I0, "ill at the start, all of them at large"),
        "immune": (immune, "immune at the start, R(0)"),
        "beta": (beta, "close contacts a day of each ill person at large"),
        "gamma": (gamma, "rate of recovery, per day"),
        "q": (q, "rate of isolation, per day"),
        "S_log": (S_log, "susceptible, in the sister ship's log (question 4)"),
        "I_log": (I_log, "ill and at large, in the same entry (question 4)"),
        "S1": (S1, "susceptible when a late isolation begins (questions 6 and 7)"),
    }
    questions: dict[str, Callable[[], Question]] = {
        "1": _four_rates,
        "2": partial(_first_day, ship, q),
        "4": partial(_sister_ship, ship, S_log, I_log),
        "5": _three_delays,
        "7": partial(_ill_in_all, ship, q, S1),
        "8a": _ring_vaccination,
    }
    return Problem(draw, numbers, questions)


@cache
def _first_integral() -> Callable[..., Any]:
    """Lesson 01's I(S), as a function of S, S0, I0 and the threshold."""
    import sympy as sp

    from sirlab.symbolic import sir

    formula = sir.I_of_S().subs({sir.beta: 1, sir.gamma: 1})  # the threshold is then N
    return sp.lambdify([sir.S, sir.S0, sir.I0, sir.N], formula, "numpy")


def _four_rates() -> Question:
    S, I, Q, R, beta, gamma, q = 900, 60, 40, 200, 0.9, 0.2, 0.15  # as in the check cell

    def flows(N: float = S + I + Q + R, spreaders: float = I) -> np.ndarray:
        infections = -SIR(beta, gamma, N)(0, [S, spreaders, R])[0]
        return np.array([infections, gamma * I, q * I, gamma * Q])

    arrows = np.array([[-1, 1, 0, 0], [0, -1, 0, 1], [0, -1, 1, 0], [0, 0, -1, 1]])
    right = flows() @ arrows
    _, _, found, released = flows()
    return Question(
        right,
        [
            (
                flows(N=1) @ arrows,
                "These are head counts. What share of contacts are susceptible?",
                "not-divided-by-n",
            ),
            (
                flows(N=S + I + R) @ arrows,
                "Your N leaves out the isolated. It counts everyone.",
                "n-leaves-people-out",
            ),
            (
                flows(spreaders=I + Q) @ arrows,
                "People in isolation infect nobody.",
                "isolated-infect",
            ),
            (
                flows()[:3] @ arrows[:3],
                "Nobody ever leaves your Q. The isolated recover too.",
                "flow-missing",
            ),
            (
                right + [0, found, 0, 0],
                "People arrive in Q, but they have not left I.",
                "inflow-without-outflow",
            ),
            (
                right - [0, 0, 0, released],
                "People leave Q, but they arrive nowhere.",
                "outflow-without-inflow",
            ),
        ],
        "Draw four boxes and four arrows. Use the function's arguments, not your own numbers.",
        parts=("S'", "I'", "Q'", "R'"),
    )


def _first_day(ship: Ship, q: float) -> Question:
    def answers(q: float, S: float = ship.S0) -> list[float]:
        R0 = ship.model(q).R0
        return [R0 * S / ship.N, ship.N / R0, SIR(ship.beta, ship.gamma, ship.N)(0, [S, 1, 0])[1]]

    Rt, threshold, enough = answers(q)
    R0, _, enough_for_all = answers(q, ship.N)
    everyone = "Some on board are immune, so S/N is less than 1 from the start."
    return Question(
        [Rt, threshold, enough],
        [
            (
                answers(0),
                "That is without isolation. There are now two ways of leaving I.",
                "isolation-ignored",
            ),
            (
                [answers(0)[0], threshold, enough],
                "In Rt, isolation too ends the time at large.",
                "isolation-ignored",
            ),
            ([R0, threshold, enough_for_all], everyone, "immune-ignored"),
            (
                [R0, threshold, enough],
                f"Your first number is R0, not Rt. {everyone}",
                "immune-ignored",
            ),
            (
                [Rt, threshold, enough_for_all],
                f"Look again at the smallest q. {everyone}",
                "immune-ignored",
            ),
            (
                [Rt, threshold, enough + ship.gamma],
                "Recovery does part of the work of your q.",
                "recovery-not-subtracted",
            ),
            (
                [Rt, threshold, enough - q],
                "That is how much q must rise. Give the whole rate.",
                "rise-for-rate",
            ),
            (
                [Rt, threshold / ship.N, enough],
                "Give the threshold in people, not as a share.",
                "share-for-count",
            ),
        ],
        "Take I out of I' as a factor, and ask when what is left is zero.",
        digits=3,
        parts=("Rt", "the threshold", "the smallest q"),
        units=("", "people", "per day"),
        safe=("", "", "up"),
    )


def _sister_ship(ship: Ship, S: int, I: int) -> Question:
    def leaving(I: float) -> float:
        """The rate of leaving I that fits the log. The first integral is linear in that rate."""
        at_0, at_1 = (_first_integral()(S, ship.S0, ship.I0, x) for x in (0, ship.N / ship.beta))
        return (I - at_0) / (at_1 - at_0)

    rate, gamma, immune = leaving(I), ship.gamma, ship.N - ship.S0 - ship.I0
    return Question(
        rate - gamma,
        [
            (
                rate,
                "That is the whole rate of leaving I. Part of it is recovery.",
                "recovery-not-subtracted",
            ),
            (
                -rate - gamma,
                "Your logarithm is upside down, which changes its sign.",
                "log-upside-down",
            ),
            (
                rate * np.log(10) - gamma,
                "You took the logarithm to base 10. Use the natural one.",
                "log-base-ten",
            ),
            (
                leaving(I - immune) - gamma,
                "S0 + I0 is not N, since some are immune.",
                "immune-ignored",
            ),
            (
                leaving(I + ship.I0) - gamma,
                "Your curve misses the start: I(S0) must be I0.",
                "i0-left-out",
            ),
            (
                rate * ship.N / ship.S0 - gamma,
                "The threshold has N in it, where you have S0.",
                "s0-for-n",
            ),
        ],
        "The entry in the log lies on the curve I(S). Which number in that formula is unknown?",
        decimals=4,
        units="per day",
    )


def _three_delays() -> Question:
    S0, I0, before, after = 900, 10, 300, 450  # as in the check cell
    delays, curve = np.array([800, 400, 200]), _first_integral()
    S, S1 = np.arange(1, S0 + 1)[:, None], delays
    I1 = curve(S1, S0, I0, before)
    right = np.where(S >= S1, curve(S, S0, I0, before), curve(S, S1, I1, after)).max(axis=0)
    return Question(
        right,
        [
            (
                curve(after, S1, I1, after),
                "If S1 is already below the new threshold, S never passes through that threshold "
                "under isolation: S cannot rise. What does I do from S1 on?",
                "threshold-already-passed",
            ),
            (
                [right[0], *I1[1:]],
                "With S1 = 200, isolation begins when I is already falling. Where was it largest?",
                "earlier-peak-missed",
            ),
            (
                [right[0], right[2], right[2]],
                "With S1 = 400, isolation begins before the first curve has reached its top.",
                "peak-never-reached",
            ),
            (
                [curve(after, S1[0], I0, after), *right[1:]],
                "Your second curve sets out with I0 ill. How many are ill by the time S is S1?",
                "second-curve-from-i0",
            ),
            (
                [curve(after, S0, I0, after), *right[1:]],
                "Your second curve sets out from (S0, I0), as if there had been no delay.",
                "delay-ignored",
            ),
        ],
        "Sketch the path for each S1, with both thresholds marked. Where is its highest point?",
        decimals=2,
        parts=[f"the result for S1 = {x}" for x in delays],
    )


def _ill_in_all(ship: Ship, q: float, S1: int) -> Question:
    S0, I0 = ship.S0, ship.I0
    escape = ship.escape(S1, ship.ill(S1, 0), q)
    return Question(
        S0 + I0 - escape,
        [
            (escape, "That is how many escape. How many fall ill?", "escaped-for-ill"),
            (S0 - escape, "Count those who were ill at the start as well.", "i0-left-out"),
            (
                ship.N - escape,
                "That counts those who were immune from the start.",
                "immune-ignored",
            ),
            (
                S0 + I0 - ship.escape(S0, I0, q),
                "That is with isolation from the first day.",
                "delay-ignored",
            ),
            (
                S0 + I0 - ship.escape(S0, I0, 0),
                "That is with no isolation at all.",
                "isolation-ignored",
            ),
            (
                S0 + I0 - ship.escape(S1, I0, q),
                "Your second curve sets out with I0 ill. How many are ill by the time S is S1?",
                "second-curve-from-i0",
            ),
            (
                S1 - escape,
                "That counts only those who fall ill after isolation begins.",
                "early-cases-left-out",
            ),
        ],
        "The outbreak ends where the second curve comes down to I = 0, left of its threshold.",
        decimals=1,
        units="people",
        population=ship.N,
    )


def _ring_vaccination() -> Question:
    S, S0, I0, b, gamma, k = 400, 950, 20, 0.001, 0.25, 0.1  # as in the check cell

    def follow(k: float = k, gamma: float = gamma) -> float:
        def dI_dS(S: float, I: Any) -> float:
            return (b * S - gamma) / (-b * S - k)

        return solve(dI_dS, (S0, S), I0, "rk4", n=200).y[0, -1]

    right, no_log = follow(), follow(gamma=-k)
    return Question(
        right,
        [
            (
                follow(k=0),
                "That is the curve with no vaccination. S' now has two terms.",
                "flow-missing",
            ),
            (
                follow(k=-k),
                "Look at the sign of k: vaccination takes people out of S.",
                "sign-of-a-term",
            ),
            (
                follow(gamma=gamma - k),
                "Divide out the fraction again. The remainder has k in it.",
                "wrong-remainder",
            ),
            (
                no_log + b * (right - no_log),
                "Integrating 1 / (b S + k) brings a factor with it.",
                "integration-factor-missing",
            ),
            (
                2 * no_log - right,
                "Your logarithm is upside down, which changes its sign.",
                "log-upside-down",
            ),
            (right - I0, "Your curve misses the start: I(S0) must be I0.", "i0-left-out"),
        ],
        "Test your formula: it must give I0 at S0, and lesson 01's I(S) when k = 0.",
        digits=7,
    )
