"""Judging a step against an explicit Runge-Kutta method, formula by formula."""

from sirlab.ode import probe
from sirlab.ode.tableau import Tableau
from sirlab_course.checks.causes import UNKNOWN, Cause, code_of
from sirlab_course.checks.named_methods import capital, name_of
from sirlab_course.checks.steps import source_hints
from sirlab_course.checks.steps.formula_differences import (
    causes,
    differences,
    equations_stepped_apart,
    slopes_by_equation,
)
from sirlab_course.checks.steps.recorded_calls import (
    DECAY,
    ROUND_OFF,
    SAME_RESULT,
    START,
    VISIBLE_ERROR,
    Case,
    Trial,
    compare,
    unlike,
)
from sirlab_course.checks.steps.recover_explicit import Formulas, find_formulas
from sirlab_course.checks.steps.remaining_order import order_left, tableau_or_none
from sirlab_course.checks.verdict import listed

# No symmetry, steps above and below 1, and values on both sides of 0.
CASES = [
    START,
    Case(t=0.7, y=(0.3, 1.1, -0.8), h=0.45),
    Case(t=-1.3, y=(-2.0, 0.4, 1.7), h=1.6),
    Case(t=0, y=(0, 0, 0), h=1),
]


def agrees(mine: Trial, right: Trial) -> bool:
    return all(mine.run(case).gives(right.run(case).result, SAME_RESULT) for case in CASES)


def findings(mine: Trial, right: Trial, tableau: Tableau, method: str) -> list[str]:
    try:
        found = _formula_by_formula(mine, tableau, method)
    except probe.NotExplicit as reason:
        found = [f"Your step is not an explicit Runge-Kutta method: {reason}."]
        if source_hints.floor_divides(mine.function):  # that is named, and is why no formulas fit
            found = []
        found += _observed(mine, right, method)
    return [*(found or _observed(mine, right, method)), *order_left(mine, right)]


def _formula_by_formula(trial: Trial, right: Tableau, method: str) -> list[str]:
    stages, wanted = probe.stage_of_each_call(trial.step, trial.size), len(right.b)
    if len(stages) == wanted:  # a slope taken at the same point as another is then a slip
        stages = list(range(wanted))
    if max(stages) >= wanted * trial.size + 4:  # too many to write out
        return [f"You take {max(stages) + 1} different slopes. {capital(method)} takes {wanted}."]
    mine = find_formulas(trial.step, stages, trial.size)
    theirs = find_formulas(right.step, list(range(wanted)), trial.size)
    if apart := equations_stepped_apart(trial, mine):
        return [apart]
    if found_apart := _equation_by_equation(trial, mine, theirs, method):
        return found_apart
    if shared := _one_array(trial, mine):
        return [shared]
    found = tableau_or_none(trial)
    name = found and name_of(found)
    findings: list[str] = (
        [Cause(f"This is {name}, not {method}.", "wrong-method")] if name and name != method else []
    )
    valid = bool(name or (found and found.order >= right.order))
    if valid and not name:
        findings.append(Cause(f"This is a sound method, but not {method}.", "wrong-method"))
    if mine.slopes == wanted:
        findings += differences(trial, mine, theirs, method)
    else:
        slopes = "1 slope" if mine.slopes == 1 else f"{mine.slopes} different slopes"
        findings.append(
            f"You take {slopes} and return {mine.point(-1, 0)}. {capital(method)} takes {wanted}."
        )
    findings += [] if valid else causes(mine, theirs)
    if code_of(*findings) == UNKNOWN and mine.slopes == wanted:
        return [Cause(line, _where_it_differs(mine, theirs)) for line in findings]
    return findings


def _equation_by_equation(trial: Trial, mine: Formulas, right: Formulas, method: str) -> list[str]:
    lines = (
        Cause(line, _where_it_differs(own, right))
        for whose, own in slopes_by_equation(trial, mine, right.slopes).items()
        for line in differences(trial, own, right, method, whose)
    )
    return list(dict.fromkeys(lines))


def _one_array(trial: Trial, mine: Formulas) -> str | None:
    """The result has only the last slope in it, and the slopes' names share an array."""
    if mine.slopes == 1 or mine.weights[-1, :, :-1].any():
        return None
    names = source_hints.names_for_one_array(trial.step, trial.size)
    if len(names) < mine.slopes:
        return None
    return Cause(
        f"{listed([f'`{name}`' for name in names])} are names for one array, as after "
        "`a = b = np.zeros(3)`, so each slope overwrites the one before. Give each its own array.",
        "names-for-one-array",
    )


def _where_it_differs(mine: Formulas, right: Formulas) -> str:
    """The code for a slip that has no likelier cause than the formula itself."""
    slopes = range(mine.slopes)
    points = any(
        mine.point(i, m) != right.point(i, 0) for i in slopes for m in range(mine.weights.shape[1])
    )
    times = any(mine.time(i) != right.time(i) for i in slopes)
    if points == times:
        return "several-slips" if points else UNKNOWN
    if points:
        return "wrong-trial-point"
    return (
        "slopes-at-start-time"
        if all(mine.time(i) == right.time(0) for i in slopes)
        else "wrong-slope-time"
    )


def _observed(mine: Trial, right: Trial, method: str) -> list[str]:
    """What can be said when no formulas fit."""
    wrong = unlike(mine, right, ROUND_OFF)
    if not mine.run(DECAY).gives(right.run(DECAY).result, VISIBLE_ERROR):
        return [capital(f"{mine.only_in(wrong)}the result is wrong. {compare(mine, right)}")]
    for case in CASES:
        if not (run := mine.run(case)).gives(right.run(case).result, SAME_RESULT):
            y = ", ".join(f"{x:.3g}" for x in run.start)
            return [f"It differs from {method} when t = {case.t}, y = ({y}) and h = {case.h}."]
    return [f"It does not always give the result of {method}."]
