"""Judging a step(f, t, ys, h) against a multistep method."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Method
from sirlab.ode.multistep_probe import linear_weights
from sirlab_course.checks.causes import Cause, joined
from sirlab_course.checks.named_methods import capital, long_title
from sirlab_course.checks.steps import crashes, source_hints
from sirlab_course.checks.steps.multistep_formulas import Formula
from sirlab_course.checks.steps.recorded_calls import (
    AIRBORNE,
    EASY_ROOT,
    HALF_A_PERSON,
    MAX_IMPLICIT_CALLS,
    ROOT_TOLERANCE,
    ROUND_OFF,
    ROUNDED_WEIGHT,
    VISIBLE_ERROR,
    Case,
    Run,
    TooManyCalls,
)
from sirlab_course.checks.steps.recover_explicit import time_text
from sirlab_course.checks.steps.recover_multistep import (
    Call,
    Multistep,
    MultistepTrial,
    find_formula,
    find_times,
)
from sirlab_course.checks.verdict import Verdict, blank, listed, wrong

ARGUMENTS = ("f", "t", "ys", "h")
STIFF = Case(lambda t, y: -50 * y, h=1.0)


@dataclass(frozen=True)
class Target:
    """The method asked for."""

    step: Multistep
    formula: Formula | None  # None if its result is no weighted sum of states and slopes

    @property
    def is_implicit(self) -> bool:
        return bool(self.formula and self.formula.is_implicit)

    @property
    def is_bdf(self) -> bool:
        return bool(self.formula and self.is_implicit and not self.formula.slopes[:-1].any())


def _target(method: Method) -> Target:
    if weights := linear_weights(method.step, method.states):
        states, slopes = (np.array(x, float) for x in weights)
        return Target(method.step, Formula(states, slopes))
    trial = MultistepTrial(method.step, method.states, MAX_IMPLICIT_CALLS)
    return Target(method.step, find_formula(_with_its_size(trial)))  # It may have a predictor.


def judge(step: Multistep, method: Method) -> Verdict:
    name, right = long_title(method), _target(method)
    max_calls = probe.MAX_CALLS if right.formula and not right.is_implicit else MAX_IMPLICIT_CALLS
    mine = _with_its_size(MultistepTrial(step, method.states, max_calls))
    (call,) = mine.calls(1)
    run = mine.run(call)
    if crashes.is_blank(replace(mine.as_one_step(call.ys), function=step), run):
        return blank("This step")
    if isinstance(run.error, TooManyCalls):
        return wrong(crashes.failure(mine.as_one_step(call.ys), run))
    if not run.worked or _misses(mine, right).any():
        slip = _mixed_up_arguments(mine, right)
        if not slip and not run.worked:
            slip = _failure(mine, call, run)
        return wrong(slip or joined(_findings(mine, right, name)))
    if _changes_ys(mine, call):
        return wrong(
            Cause(
                "The result is right, but your step changes ys, as `y += ...` or `ys.append` does. "
                "Later steps need those states. Make a new array, and return it.",
                "changed-in-place",
            ),
        )
    if right.is_bdf and (words := _stiff_failure(mine, right, call)):
        return wrong(
            Cause(
                f"Your step is right for a short h, but fails on {words}",
                "fails-when-stiff",
            ),
        )
    found = right.formula
    facts = f", of order {found.order}. {found.zero_stability()}" if found else "."
    return Verdict("passed", f"This is {name}{facts}")


def _stiff_failure(mine: MultistepTrial, right: Target, call: Call) -> str | None:
    def solves(call: Call, tolerance: float) -> bool:
        root = replace(mine, function=right.step).run(call).result
        return mine.run(call).finds(root, tolerance)

    advice = "Look at how you search for the root: Newton's method or SciPy's root will find it."
    if not solves(call._replace(case=STIFF), ROOT_TOLERANCE):
        return (
            "y' = -50 y with h = 1. Putting x back into the formula again and again fails on a "
            f"stiff problem. {advice}"
        )
    ys = np.tile(probe.resized(AIRBORNE.y, mine.size), (mine.length, 1))
    case = AIRBORNE._replace(h=7.5)  # BDF2 then has the equation of backward Euler with h = 5.
    if mine.size >= 3 and not solves(Call(case, ys), HALF_A_PERSON):
        hint = source_hints.scalar_search(mine.function) or f" {advice}"
        return f"lesson 14's airborne model near its peak, with h = {case.h}.{hint}"
    return None


def _with_its_size(mine: MultistepTrial) -> MultistepTrial:
    """Three equations, unless the step is written for another number, as with `x, v = ys[-1]`."""
    trials = (replace(mine, size=n) for n in (probe.EQUATIONS, *probe.OTHER_SIZES) if n > 1)
    for trial in trials:
        run = trial.run(trial.calls(1)[0])
        if run.worked:
            return trial
        if "values to unpack" not in str(run.error):
            break
    return mine


def _agrees(
    mine: MultistepTrial, right: Target, call: Call, tolerance: float = ROOT_TOLERANCE
) -> np.ndarray:
    wanted = replace(mine, function=right.step).run(call).result
    return np.abs(mine.run(call).result - wanted) <= tolerance


def _misses(mine: MultistepTrial, right: Target) -> np.ndarray:
    """For each equation, whether it is wrong. A search may stop short, unless f ignores y."""
    tolerance = ROOT_TOLERANCE if right.is_implicit else ROUND_OFF
    agreed = [_agrees(mine, right, call, tolerance) for call in mine.calls(3)]
    of_time = mine.calls(2, lambda t, y: 30 * np.cos(t + np.arange(len(y))))
    agreed += [_agrees(mine, right, call, EASY_ROOT) for call in of_time]
    return np.array(~np.all(agreed, axis=0))


def _changes_ys(mine: MultistepTrial, call: Call) -> bool:
    ys = list(call.ys.copy())
    replace(mine, function=lambda f, t, _, h: mine.function(f, t, ys, h)).run(call)
    return not np.array_equal(ys, call.ys)


def _mixed_up_arguments(mine: MultistepTrial, right: Target) -> str | None:
    names = source_hints.argument_names(mine.function)[:4]
    if sorted(names) == sorted(ARGUMENTS) and tuple(names) != ARGUMENTS:
        return Cause(
            f"Your arguments are in the order ({', '.join(names)}). Swap them to (f, t, ys, h).",
            "arguments-swapped",
        )
    for name, value in source_hints.outside_names(mine.function).items():
        for i, own in enumerate(names):
            if not inspect.ismodule(value) and not _misses(_repaired(mine, name, i), right).any():
                return Cause(
                    f"Your step uses `{name}`, which is not one of its arguments. Use `{own}`.",
                    "global-for-argument",
                )
    return None


def _repaired(mine: MultistepTrial, name: str, i: int) -> MultistepTrial:
    """The step, with this outside name standing for argument i."""
    return replace(
        mine, function=lambda *x: source_hints.with_values(mine.function, {name: x[i]})(*x)
    )


def _failure(mine: MultistepTrial, call: Call, run: Run) -> str:
    report = crashes.failure(replace(mine.as_one_step(call.ys), function=mine.function), run)
    advice = (
        f"Here ys is a list of {mine.length} states, oldest first, and ys[-1] is the "
        f"state at t. Each is an array of {mine.size} numbers."
    )
    return joined([report, advice])


def _findings(mine: MultistepTrial, right: Target, name: str) -> Iterator[str]:
    if source_hints.floor_divides(mine.function):
        yield Cause(
            "Your step uses //, which rounds down: 1 // 2 is 0. To divide, write /.",
            "floor-division",
        )
    found, wanted = find_formula(mine), right.formula
    if not (found and wanted):
        yield _observed(mine, right, name)
        return
    times = find_times(mine, found)
    wrong_times = {j: time for j, time in times.items() if time != (1, 0, wanted.times[j])}
    differences = list(_differences(found, wanted, name))
    if not (differences or wrong_times):
        yield _observed(mine, right, name)
        return
    yield from differences
    for j, time in wrong_times.items():
        yield (
            Cause(
                f"You take the slope at {found.places[j]} at time {time_text(*time)}. "
                f"That state belongs to time {time_text(1, 0, wanted.times[j])}.",
                "wrong-slope-time",
            )
        )
    yield f"{_order_left(found, wrong_times)} {found.zero_stability()}"


def _differences(found: Formula, right: Formula, name: str) -> Iterator[str]:
    """The right formula is never shown, since finding its weights is often the exercise."""
    if str(found) != str(right):
        yield f"Your new state is x = {found}. That is not {name}."
        yield from _causes(found, right)
    if found.predictor and right.predictor and str(found.predictor) != str(right.predictor):
        yield f"Your guess is {found.predictor}. That is not this method's prediction."
        yield from _causes(found.predictor, right.predictor)


def _causes(found: Formula, right: Formula) -> Iterator[str]:
    if found.power == 0:
        yield Cause("The factor h is missing, or a fixed number stands in its place.", "h-left-out")
    elif found.power == 2:
        yield Cause(
            "h is applied twice, so it is squared. Each slope is to be multiplied by h once.",
            "h-twice",
        )
    if found.predictor and right.is_implicit:
        yield Cause(
            "You put one guess into f. This method is implicit: solve its equation for x.",
            "not-implicit",
        )
    elif found.is_implicit and right.predictor:
        yield Cause(
            "You solve for x. This method takes the new slope once, at the guess.", "wrong-method"
        )
    for kind, mine, wanted in [
        ("state", found.states, right.states),
        ("slope at", found.slopes, right.slopes),
    ]:
        differs = ~np.isclose(mine, wanted)
        if not differs.any():
            continue
        old = len(right.states)
        places = listed([f"the {kind} {right.places[j]}" for j in np.flatnonzero(differs)[::-1]])
        if np.allclose(mine[:old], wanted[:old][::-1]) and not differs[old:].any():
            yield Cause(
                f"The weights of {places} are in reverse order. The newest state is ys[-1].",
                "weights-reversed",
            )
        elif np.allclose(mine[differs], -wanted[differs]):
            yield Cause(f"The sign is wrong for {places}.", "sign")
        elif np.abs(mine - wanted).max() < ROUNDED_WEIGHT:
            yield Cause(
                f"The weight is slightly off for {places}. Write fractions, not rounded decimals.",
                "rounded-constant",
            )
        else:
            yield Cause(f"The weight is wrong for {places}.", "wrong-weights")


def _order_left(found: Formula, wrong_times: dict[int, tuple[float, ...]]) -> str:
    if found.order < 1:
        return "As written it is not consistent: shorter steps will not bring it to the solution."
    text = f"As written it has order {found.order}"
    if not wrong_times:
        return f"{text}."
    shifts = {j: np.subtract(time, (1, 0, found.times[j])) for j, time in wrong_times.items()}
    weighted = [found.slopes[j] * shift for j, shift in shifts.items()]
    of_t, constant, of_h = np.abs(np.sum(weighted, axis=0)) > ROUND_OFF
    if of_t or constant:
        return f"{text} when f ignores t, and otherwise it does not converge."
    if found.order == 1:
        return f"{text}."
    return f"{text} when f ignores t, and otherwise {'order 1' if of_h else 'it may have less'}."


def _observed(mine: MultistepTrial, right: Target, name: str) -> str:
    """What can be said when no formula explains the results."""
    (call,) = mine.calls(1)
    decay = Call(Case(lambda t, y: -y, 0.0, h=0.5), call.ys.round(1))
    trial = mine.as_one_step(decay.ys)
    text = capital(f"{trial.only_in(_misses(mine, right))}your result is not that of {name}.")
    if right.is_implicit:
        text += " Look at the equation, and at whether your search goes on until it is solved."
    if _agrees(mine, right, decay, VISIBLE_ERROR).all():
        return f"{text} It is right on y' = -y, but not when f is nonlinear or depends on t."
    got, wanted = (x.run(decay).result for x in (mine, replace(mine, function=right.step)))
    return (
        f"{text}\nOn y' = -y with h = 0.5 and ys = {decay.ys.tolist()}, it gives "
        f"{got.round(6).tolist()}, and {wanted.round(6).tolist()} is right."
    )
