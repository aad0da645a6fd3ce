"""Homework 5, the project: a flu in a school, solved in any language."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from sirlab.epidemic.closed_forms import peak
from sirlab.epidemic.model import SIR
from sirlab.epidemic.vaccination import herd_threshold
from sirlab.ode.methods import Slope, State, Step, rk4_step
from sirlab.ode.solver import solve
from sirlab_course.bank.student_numbers import Draw, Problem
from sirlab_course.checks.answers.question import Question

from ._forecast import DAYS, Forecast, columns


@dataclass(frozen=True)
class School:
    beta: float
    gamma: float
    y0: tuple[int, int, int]

    @property
    def model(self) -> SIR:
        return SIR(self.beta, self.gamma, sum(self.y0))

    def rows(self, method: str, h: float) -> np.ndarray:
        return solve(self.model, (0, DAYS), self.y0, method, h=h).to_frame().to_numpy()

    def share(self, efficacy: float) -> float:
        """The share of the susceptible who must get a dose."""
        today = SIR(self.beta * self.y0[0] / sum(self.y0), self.gamma)
        return herd_threshold(today, efficacy)

    @property
    def well(self) -> int:
        return self.y0[0] + self.y0[2]


def problem(draw: Draw) -> Problem:
    # In these ranges the flu always takes off, peaks by day 20, and can be stopped.
    N, ill = draw.pick("N", range(700, 1201, 10)), draw.pick("I0", range(3, 8))
    immune = draw.pick("R(0)", range(50, 121, 5))
    beta, gamma = draw.pick("beta", range(68, 81)) / 100, draw.pick("gamma", range(28, 35)) / 100
    school = School(beta, gamma, (N - ill - immune, ill, immune))
    efficacies = [percent / 100 for percent in range(78, 96)]
    efficacy = draw.pick("efficacy", [E for E in efficacies if _is_clear(school, E)])
    weekend = draw.pick("weekend", range(20, 36)) / 100
    numbers = {
        "N": (N, "pupils in the school"),
        "y0": (school.y0, "S, I and R at the start, in pupils"),
        "beta": (beta, "rate of contact, per day"),
        "gamma": (gamma, "rate of recovery, per day"),
        "efficacy": (efficacy, "share of the doses that work (question 4)"),
        "beta_weekend": (weekend, "rate of contact at weekends, per day (question 6)"),
        "columns": (columns, ""),
    }
    questions: dict[str, Callable[[], Question]] = {
        "1a": partial(_forecast, school),
        "4a": partial(_order, school, efficacy),
        "4b": _other_schools,
        "5": _beds,
        "6": partial(_weekends, school, weekend),
    }
    return Problem(draw, numbers, questions)


def _is_clear(school: School, efficacy: float) -> bool:
    """Are the doses well away from a whole number, and does each slip give a number of its own?"""
    doses = school.well * school.share(efficacy)
    orders = [doses, doses - 1, *(wrong for wrong, *_ in _wrong_orders(school, efficacy))]
    return 0.1 < doses % 1 < 0.9 and len(set(map(math.ceil, orders))) == len(orders)


def _forecast(school: School) -> Question:
    rows = school.rows("rk4", 0.5)
    slips = [  # Forecast finds the causes for itself, in any table. These are examples.
        (("rk4", rows[:-1]), "The last step is lost.", "one-step-too-few"),
        (("rk4", rows[::4]), "Only some of the steps are printed.", "rows-skipped"),
        (("euler", school.rows("euler", 0.25)), "The step is too long.", "step-too-long"),
        (("heun", school.rows("midpoint", 0.1)), "It is another method.", "wrong-method"),
    ]
    return Forecast(("rk4", rows), slips, model=school.model, y0=school.y0)


def _wrong_orders(school: School, efficacy: float) -> list[tuple[float, str, str]]:
    (S0, I0, _), well, share = school.y0, school.well, school.share(efficacy)
    without_immune = replace(school, y0=(S0, I0, 0))
    return [
        (
            S0 * share,
            "That would do if every dose went to a susceptible pupil. Some do not.",
            "wasted-doses-ignored",
        ),
        (well * school.share(1), "That would do if every dose worked.", "efficacy-ignored"),
        (
            S0 * school.share(1),
            "That many must leave S. How many doses does that take?",
            "people-for-doses",
        ),
        (
            well * school.share(1) * efficacy,
            "A weaker vaccine needs more doses, not fewer.",
            "efficacy-multiplied",
        ),
        (
            well * without_immune.share(efficacy),
            "The immune still come to school, and count in N.",
            "n-leaves-people-out",
        ),
        (
            school.model.N * herd_threshold(school.model, efficacy),
            "That rule is for a school in which everyone is susceptible. Start from I'(0).",
            "immune-ignored",
        ),
    ]


def _order(school: School, efficacy: float) -> Question:
    doses = school.well * school.share(efficacy)
    return Question(
        math.ceil(doses),
        [
            (
                math.floor(doses),
                "With that many, I still rises a little. Round up.",
                "not-rounded-up",
            ),
            (doses, "Doses come in whole numbers.", "not-whole"),
            *((math.ceil(x), text, code) for x, text, code in _wrong_orders(school, efficacy)),
        ],
        "How low must S be for I'(0) <= 0? By how much does one dose lower it?",
        units="doses",
    )


def _other_schools() -> Question:
    cases = [  # as in the check cell
        (School(0.6, 0.25, (430, 4, 66)), 0.85),
        (School(0.3, 0.25, (350, 2, 148)), 0.85),
        (School(0.9, 0.25, (430, 4, 66)), 0.6),
        (School(0.9, 0.25, (430, 4, 66)), 0.7),
    ]
    usual, _, too_many, most = (school.well * school.share(E) for school, E in cases)
    right = [math.ceil(usual), 0, math.inf, math.ceil(most)]
    return Question(
        right,
        [
            ([usual, 0, math.inf, most], "Doses come in whole numbers.", "not-whole"),
            (
                [math.floor(usual), 0, math.inf, math.floor(most)],
                "That is one too few. Round up.",
                "not-rounded-up",
            ),
            (
                [*right[:2], math.ceil(too_many), right[3]],
                "No pupil can have a second dose.",
                "second-doses",
            ),
            (
                [*right[:3], math.inf],
                "The immune get doses too, so there may be more than S0.",
                "wasted-doses-ignored",
            ),
        ],
        "Use the arguments, not your own numbers. When is no dose needed, and when do the "
        "pupils run out?",
        parts=("the first case", "the second case", "the third case", "the fourth case"),
    )


def _beds() -> Question:
    betas, gammas = np.array([0.7, 0.5, 0.9, 0.6]), np.array([0.3, 0.2, 0.4, 0.25])
    y0, percents = (430, 4, 66), [50, 80, 100]  # as in the check cell

    def heights(beta: Any, gamma: Any, N: int = sum(y0)) -> Any:
        return peak(SIR(beta, gamma, N), y0).I

    def ranked(peaks: Any, method: Any = "inverted_cdf") -> np.ndarray:
        return np.percentile(peaks, percents, method=method)

    peaks = heights(np.repeat(betas, len(gammas)), np.tile(gammas, len(betas)))
    return Question(
        np.ceil(ranked(peaks)),
        [
            (ranked(peaks), "Beds come in whole numbers.", "not-whole"),
            (
                np.floor(ranked(peaks)),
                "A peak a little above a whole number needs one more bed.",
                "not-rounded-up",
            ),
            (
                np.round(ranked(peaks)),
                "A peak a little above a whole number needs one more bed.",
                "not-rounded-up",
            ),
            (
                np.ceil(ranked(heights(betas, gammas))),
                "Pair every beta with every gamma.",
                "not-every-pair",
            ),
            (
                np.ceil(ranked(peaks, "linear")),
                "np.quantile and np.percentile give a value between two peaks. Count the pairs.",
                "quantile-interpolated",
            ),
            (
                np.ceil(ranked(peaks, "higher")),
                "You cover one pair more than you need. Exactly that percentage is enough.",
                "one-pair-too-many",
            ),
        ],
        "Print the 16 peaks in order. How many of them must the beds cover?",
        parts=[f"the beds for {percent}%" for percent in percents],
    )


def _mid_step_clock(f: Slope, t: float, y: State, h: float) -> State:
    """RK4 with the rates that hold inside the step, so that a jump at either end does no harm."""
    return rk4_step(lambda _, y: f(t + h / 2, y), t, y, h)


def _weekends(school: School, weekend: float) -> Question:
    def run(
        away: Callable[[float], float] = lambda t: t % 7 >= 5,
        days: int = 13,  # as in the check cell
        step: Step = _mid_step_clock,
        h: float = 0.25,
    ) -> np.ndarray:
        model = replace(
            school.model, beta=lambda t: school.beta + away(t) * (weekend - school.beta)
        )
        return solve(model, (0, days), school.y0, step, h=h).y[:, -1]

    right, jump = run(), "A step takes a slope from the far side of a jump. Solve in pieces."
    return Question(
        right,
        [
            (run(lambda t: False), "Your beta never changes.", "rate-never-changes"),
            (
                run(lambda t: 5 <= t < 7),
                "You have only the first weekend. One comes every week.",
                "first-weekend-only",
            ),
            (
                run(lambda t: t % 7 >= 6),
                "Your weekend has only Sunday. Saturday begins at t = 5.",
                "saturday-left-out",
            ),
            (
                run(lambda t: (t - 1) % 7 >= 5 and t > 1),
                "Your weekends come a day late.",
                "weekend-a-day-late",
            ),
            (
                run(lambda t: 2 / 7),
                "That is the run with the week's average beta.",
                "rate-averaged",
            ),
            (run(days=12), "You stop a day early.", "stops-early"),
            (run(days=14), "You go a day too far. The run may end within a weekend.", "stops-late"),
            *((run(step=rk4_step, h=h), jump, "step-across-jump") for h in (1, 0.5, 0.25, 0.1)),
        ],
        "Print t, beta and the state after each day. Does a step cross or touch a jump in beta? "
        "Does the result move if you halve the step?",
        decimals=1,
        parts=("S", "I", "R"),
        units="people",
    )
