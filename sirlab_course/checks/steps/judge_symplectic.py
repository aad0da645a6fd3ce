"""Judging a step against a symplectic method, in any of that method's usual forms."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Method, Step, as_method
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.faulty_steps import without_h
from sirlab_course.checks.named_methods import long_title, name_of
from sirlab_course.checks.steps.recorded_calls import SAME_RESULT, START, Case, Trial, sample
from sirlab_course.checks.steps.recover_implicit import slope_times
from sirlab_course.checks.steps.remaining_order import tableau_or_none
from sirlab_course.checks.steps.symplectic_forms import FORMS, SLIPS, Form

SIZES = (2, 4, 6)  # on a line, in a plane and in space


def _forced(t: float, y: np.ndarray) -> np.ndarray:
    """The acceleration ignores the speeds, since with friction the right forms differ."""
    x, v = np.split(y, 2)
    return np.concatenate([v, sample(t, x)])


FORCED = [Case(_forced), Case(_forced, -1.3, (-2.0, 0.4, -1.7), 1.6)]
UNFORCED = [case._replace(f=lambda t, y: _forced(0.3, y)) for case in FORCED]


def _same(mine: Trial, step: Step, cases: list[Case] = FORCED) -> bool:
    other = Trial(step, mine.size)
    return all(mine.run(case).gives(other.run(case).result, SAME_RESULT) for case in cases)


def form_of(mine: Trial, cases: list[Case] = FORCED) -> Form | None:
    if mine.size % 2:
        return None
    return next((form for form in FORMS if _same(mine, form.step, cases)), None)


def method_of(mine: Trial) -> Method | None:
    """The symplectic method of which the step is a form."""
    form = form_of(mine)
    return as_method(form.method) if form else None


def with_its_size(step: Step) -> Trial:
    """The fewest equations with which it is a known form, or else with which it runs."""
    trials = [Trial(step, size, probe.MAX_CALLS) for size in SIZES]
    working = [trial for trial in trials if trial.run().worked]
    return next(filter(form_of, working), (working or trials)[0])


def description(mine: Trial, form: Form) -> Iterator[str]:
    method = as_method(form.method)
    yield f"This is {long_title(method)}, of order {method.order}, {form.words}."
    if not _same(mine, form.step, [START._replace(f=_without_speeds)]):
        yield "It takes the speeds from the first half of f."
    if not all(_same(replace(mine, size=size), form.step) for size in SIZES):
        yield f"It is written for {mine.size} equations, and not for any even number."


def _without_speeds(t: float, y: np.ndarray) -> np.ndarray:
    return _forced(t, y) * np.repeat([0, 1], len(y) // 2)


def findings(mine: Trial, method: Method) -> list[str]:
    """The formulas are compared where f ignores t, so that a wrong time cannot hide a slip."""
    name = long_title(method)
    if form := form_of(mine, UNFORCED):
        return [_wrong_time(mine, form) if form.method == method.title else _other(form, name)]
    for cause, steps in _slips(method):
        if any(_same(mine, step, UNFORCED) for step in steps):
            return [cause]
    if (tableau := tableau_or_none(mine)) and (other := name_of(tableau)):
        return [Cause(f"This is {other}, not {name}.", "wrong-method")]
    return [_observed(mine, method)]


def _other(form: Form, name: str) -> str:
    return Cause(f"This is {long_title(as_method(form.method))}, not {name}.", "wrong-method")


def _wrong_time(mine: Trial, form: Form) -> str:
    times = slope_times(mine)
    seen = f", but you call f at time {' and then '.join(times)}" if times else ""
    return Cause(
        f"Your step is right when f ignores t{seen}. Each acceleration belongs at the time that "
        f"the positions have reached, which in your form is {form.times}.",
        "slopes-at-start-time" if times == ["t"] else "wrong-slope-time",
    )


def _slips(method: Method) -> Iterator[tuple[Cause, list[Step]]]:
    for cause, steps in SLIPS.items():
        if method.title == "Verlet" or cause.code == "old-state-used":  # The rest have halves.
            yield cause, steps
    right = [form.step for form in FORMS if form.method == method.title]
    for text, code, slip in [
        ("The factor h is missing.", "h-left-out", without_h),
        ("The acceleration has the wrong sign. f has its sign in it already.", "sign", _negated),
        ("You return the speeds first. Return the positions first.", "wrong-order", _swapped),
        (
            "You take the accelerations from the first half of f, which holds the speeds. "
            "They are in its second half.",
            "slope-of-another-equation",
            _kicked_by_speeds,
        ),
    ]:
        yield Cause(text, code), [slip(step) for step in right]


def _negated(step: Step) -> Step:
    return lambda f, t, y, h: step(lambda t, y: -f(t, y), t, y, h)


def _swapped(step: Step) -> Step:
    return lambda f, t, y, h: np.roll(step(f, t, y, h), len(y) // 2)


def _kicked_by_speeds(step: Step) -> Step:
    return lambda f, t, y, h: step(lambda t, y: np.roll(f(t, y), len(y) // 2), t, y, h)


def _observed(mine: Trial, method: Method) -> str:
    """What can be said when no slip fits."""
    text = f"Your result is not that of {long_title(method)}, in any of its usual forms."
    result = mine.run(UNFORCED[0]).result
    for form in (form for form in FORMS if form.method == method.title):
        errors = np.abs(result - Trial(form.step, mine.size).run(UNFORCED[0]).result)
        for half, part in zip(np.split(errors, 2), ("positions", "speeds")):
            if half.max() <= SAME_RESULT:
                return f"{text} Its {part} are right for the method {form.words}."
    return f"{text} y holds the positions and then the speeds."
