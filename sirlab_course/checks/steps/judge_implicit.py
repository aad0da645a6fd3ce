"""Judging a step against an implicit method: its equation, and how well it solves it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sirlab.ode.methods import TABLE
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.named_methods import capital, long_title, name_of
from sirlab_course.checks.steps import crashes, root_search, source_hints
from sirlab_course.checks.steps.formula_differences import NO_BRACKETS
from sirlab_course.checks.steps.recorded_calls import (
    AIRBORNE,
    DECAY,
    HALF_A_PERSON,
    ROOT_TOLERANCE,
    SEPARATE,
    START,
    VISIBLE_ERROR,
    Case,
    Trial,
    compare,
    sample,
    unlike,
)
from sirlab_course.checks.steps.recover_implicit import Equation, find_equations, slope_times
from sirlab_course.checks.steps.remaining_order import order_left, tableau_or_none
from sirlab_course.checks.steps.root_search import CURVED


def _decay_chain(t: float, y: np.ndarray) -> np.ndarray:
    """The first equation decays fast, into the second."""
    rates = np.append(500.0, np.ones(len(y) - 1))
    return np.append(0, (rates * y)[:-1]) - rates * y


MILD = [START, SEPARATE, Case(lambda t, y: 0.1 * sample(t, y), -1.3, (-2.0, 0.4, 1.7), 1.6)]
STIFF = {
    "y' = -50 y with h = 1": Case(lambda t, y: -50 * y, y=DECAY.y, h=1.0),
    "a stiff system with h = 0.1, where one equation feeds the next": Case(
        _decay_chain, y=DECAY.y, h=0.1
    ),
}
HARD = {
    **STIFF,
    "y' = 0.2 - y² with h = 0.8": CURVED[0],
    "y' = y² - 0.2 with h = 0.8": CURVED[1],
    "lesson 14's airborne model near its peak, with h = 5": AIRBORNE,
}


def agrees(mine: Trial, right: Trial, cases: list[Case] | None = None) -> bool:
    """A search that stops at a tolerance may be a little off. A fixed recipe may not."""
    tolerance = ROOT_TOLERANCE if root_search.tests_for_convergence(mine) else VISIBLE_ERROR
    return all(
        mine.run(case).finds(
            right.run(case).result, HALF_A_PERSON if case is AIRBORNE else tolerance
        )
        for case in cases or [*MILD, *HARD.values()]
        if case is not AIRBORNE or mine.size >= 3
    )


def implicit_name(mine: Trial) -> str | None:
    """The named implicit method whose equation the step solves, if there is one."""
    implicit = (method for method in TABLE if method.kind == "implicit")
    return next(
        (long_title(x) for x in implicit if agrees(mine, Trial(x.step, mine.size), MILD)), None
    )


def findings(mine: Trial, right: Trial, method: str) -> list[str]:
    found = tableau_or_none(mine)
    if found and (name := name_of(found)):
        (wanted, *_) = find_equations(right)
        return [
            Cause(
                f"This is {name}. {capital(method)} is not an explicit Runge-Kutta method: its "
                "equation has the new state on both sides",
                "wrong-method",
            )
            + (f", {wanted}." if wanted else "."),
            *order_left(mine, right),
        ]
    if stopped := root_search.stops_early(mine, right):
        return [
            Cause(stopped, "search-stops-early"),
            *_missing_time(mine, right, method),
            *order_left(mine, right),
        ]
    if agrees(mine, right, MILD):
        return [Cause(_fails_when_hard(mine, right), "wrong-root-search")]
    if slip := root_search.wrong_correction(mine, right) or root_search.wrong_unknown(mine, right):
        return [Cause(slip, "wrong-root-search")]
    name = implicit_name(mine)
    named = [Cause(f"This is {name}, not {method}.", "wrong-method")] if name else []
    wrong = list(_wrong_equations(mine, right, method)) or list(_observed(mine, right, method))
    return [*named, *wrong, *order_left(mine, right)]


def _wrong_equations(mine: Trial, right: Trial, method: str) -> Iterator[str]:
    equations, (wanted, *_) = find_equations(mine), find_equations(right)
    for equation in dict.fromkeys(equations):
        if equation and wanted and equation != wanted:
            only = mine.only_in([x == equation for x in equations])
            yield f"{capital(only + 'your')} result x satisfies {equation}. In {method}, {wanted}."
            yield from _causes(equation, wanted, method)


def _causes(mine: Equation, right: Equation, method: str) -> Iterator[str]:
    if mine.terms and all(x.point == "y" for x in mine.terms):
        yield Cause(
            "Your slope comes only from the old state y. The new state x must go into f.",
            "not-implicit",
        )
    elif len(mine.terms) != len(right.terms):
        slopes = "1 slope" if len(right.terms) == 1 else f"{len(right.terms)} slopes"
        yield f"{capital(method)} has {slopes} in its equation, and you have {len(mine.terms)}."
    if len(mine.terms) != len(right.terms):
        return
    sizes, wanted_sizes = ([abs(x.weight.number) for x in side.terms] for side in (mine, right))
    if lacks_brackets := {x.weight.power for x in mine.terms} == {0, 1} and sizes != wanted_sizes:
        yield NO_BRACKETS
    for term, wanted in zip(mine.terms, right.terms):
        slope = "the slope" if len(right.terms) == 1 else f"the slope at {wanted.point}"
        if term.time != wanted.time:
            theirs = f"{capital(method)} takes it at {wanted.time}."
            yield Cause(f"You take {slope} at time {term.time}. {theirs}", "wrong-slope-time")
        if term.point not in (wanted.point, "y"):
            yield Cause(
                f"You put {term.point} into f, where {wanted.point} belongs.", "wrong-trial-point"
            )
        if lacks_brackets:
            continue
        if term.weight.number < 0 < wanted.weight.number:
            yield Cause(f"The sign of {slope} is wrong.", "sign")
        if term.weight.power == 0:
            yield Cause(
                f"The factor h is missing from {slope}, or a fixed number stands in its place.",
                "h-left-out",
            )
        elif (abs(term.weight.number), term.weight.power) != (wanted.weight.number, 1):
            yield Cause(f"The weight of {slope} is wrong.", "wrong-weights")


def _fails_when_hard(mine: Trial, right: Trial) -> str:
    """The equation is right, but the search does not always find its root."""
    for words, case in HARD.items():
        if agrees(mine, right, [case]):
            continue
        run = mine.run(case)
        text = f"Your equation is right. Your step solves it for a short h, but fails on {words}."
        if correction := root_search.wrong_correction(mine, right):
            return f"{text} {correction}"
        text += f" Look at how it searches for the root.{source_hints.scalar_search(mine.function)}"
        detail = compare(mine, right, case, "There") if run.worked else crashes.failure(mine, run)
        return f"{text}\n{detail}"
    return "Your step does not always give the same result."


def _missing_time(mine: Trial, right: Trial, method: str) -> Iterator[str]:
    times = slope_times(mine)
    # A one-step implicit method needs at most the three times t, t + h/2 and t + h.
    if 0 < len(times) <= 3 and (missing := [x for x in slope_times(right) if x not in times]):
        yield f"You never take a slope at time {missing[0]}, as {method} does."


def _observed(mine: Trial, right: Trial, method: str) -> Iterator[str]:
    """What can be said when no equation fits."""
    yield from _missing_time(mine, right, method)
    wrong = unlike(mine, right, ROOT_TOLERANCE)
    linear = [DECAY, *STIFF.values()]
    if agrees(mine, right, [SEPARATE, *CURVED]):
        yield "Your step is right when the equations ignore each other, but not when they interact."
    elif wrong.any() and not wrong.all():
        yield f"Your result is wrong in {mine.equations(wrong)} only."
    elif wrong.all() and agrees(replace(mine, size=1), replace(right, size=1)):
        yield (
            Cause(
                "Your step is right for one equation, but not for several. For several, Newton's "
                "method has the matrix np.eye(len(y)) in place of 1, and "
                "np.linalg.solve in place of /.",
                "one-equation-only",
            )
        )
    elif agrees(mine, right, linear):
        yield "Your step is right on y' = -50 y, but not when f is nonlinear or depends on t."
    else:
        cases = {"y' = -y with h = 0.5": DECAY, **HARD}.items()
        differing = (
            compare(mine, right, case, f"On {words}")
            for words, case in cases
            if not agrees(mine, right, [case])
        )
        yield f"Your result is not that of {method}. {next(differing, '')}".strip()
