"""Slips that are common in programs and spreadsheets, as steps to try on a table that fails."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sirlab.ode.methods import Slope, State, Step
from sirlab_course.checks import faulty_steps as faulty
from sirlab_course.checks.causes import Cause, code_of
from sirlab_course.checks.tables.candidate_methods import EXPLICIT, ColumnStep, Implicit, Multistep
from sirlab_course.checks.tables.equations import Equations
from sirlab_course.checks.tables.row_by_row import RUN_ROWS, follows, gives_the_digits
from sirlab_course.checks.tables.trajectory import Trajectory
from sirlab_course.checks.tables.wrong_rates import wrong_rates
from sirlab_course.checks.verdict import listed

EULER, HEUN, MIDPOINT, RK4 = EXPLICIT
WRONG_TIMES: dict[
    str, list[tuple[float, ...]]
] = {  # of each slope, as shares of h. The first entry is the right one.
    HEUN: [(0, 1), (0, 0.5)],
    MIDPOINT: [(0, 0.5), (0, 1)],
    RK4: [(0, 0.5, 0.5, 1), (0, 0.5, 0.5, 0.5), (0, 0.5, 0.5, 0), (0, 1, 1, 1), (0, 0, 0, 1)],
}
RK4_WEIGHTS = [  # the four weights, and their divisor
    *[(1, 1, 1, 1, divisor) for divisor in (4, 6)],
    *[(1, 2, 2, 1, divisor) for divisor in (1, 2, 3, 4)],
    *[(1, *others, 6) for others in ((2, 1, 1), (1, 2, 1), (2, 2, 2), (2, 2, 0), (4, 0, 1))],
]


@dataclass(frozen=True)
class Suspect:
    method: str
    slip: str
    step: Step
    equations: Equations


def find_slip(
    rows: Trajectory, equations: Equations, whole_run: bool, claimed: dict[str, Step]
) -> str:
    """A sentence on the one slip that explains every row, or "" if none does or several do.

    With `whole_run`, the slip must give the very digits of the table when run from the start.
    A slip in the `claimed` method is preferred to one in another that gives the same rows.
    """
    start = rows.first(RUN_ROWS)
    suspects = [*_suspects(rows, equations), *_slips_in_the_time(equations, claimed)]
    fitting = [s for s in suspects if follows(rows, s.equations, s.step)]
    exact = [s for s in fitting if gives_the_digits(start, s.equations, s.step)]
    found = exact or _fitted_rates(start, rows, equations) or ([] if whole_run else fitting)
    found = [suspect for suspect in found if suspect.method in claimed] or found
    if len({suspect.slip for suspect in found}) != 1:
        return ""
    methods = {suspect.method for suspect in found}
    method, slip = found[0].method if len(methods) == 1 else "a run", found[0].slip
    return Cause(f"Every row fits {method} with {slip}.", code_of(slip))


def _fitted_rates(start: Trajectory, rows: Trajectory, equations: Equations) -> list[Suspect]:
    return [
        Suspect(method, Cause(slip, "wrong-equations"), faulty_step, equations)
        for method, step in EXPLICIT.items()
        for slip, faulty_step in wrong_rates(start, equations, step)
        if follows(rows, equations, faulty_step)
    ]


def _suspects(rows: Trajectory, equations: Equations) -> Iterator[Suspect]:
    for method, slip, step in [*_slips_in_one_method(rows.names), *_slips_in_stages(rows)]:
        yield Suspect(method, slip, step, equations)
    for method, step in EXPLICIT.items():
        for slip, faulty_step in _slips_in_any_method(rows, equations, step):
            yield Suspect(method, slip, faulty_step, equations)
        for slip, wrong_equations in _slips_in_the_model(equations):
            yield Suspect(method, slip, step, wrong_equations)


def _slips_in_the_time(equations: Equations, claimed: dict[str, Step]) -> Iterator[Suspect]:
    if equations.is_constant_sir:
        return
    late = Cause("every slope taken a step late, as if t moved on too soon", "wrong-slope-time")
    for method, step in (EXPLICIT | claimed).items():
        # The codes are those that check.step gives.
        code = (
            "wrong-slope-time" if isinstance(step, Implicit | Multistep) else "slopes-at-start-time"
        )
        slip = Cause("every slope taken at the time when the step begins", code)
        yield Suspect(method, slip, _with_stopped_clock(step), equations)
    for method, step in EXPLICIT.items():
        yield Suspect(method, late, faulty.a_step_late(step), equations)
    for method, (right, *others) in WRONG_TIMES.items():
        for shares in others:
            text = f"its slopes taken at the times {_times(shares)}, not {_times(right)}"
            step = faulty.at_times(EXPLICIT[method], shares)
            yield Suspect(method, Cause(text, "wrong-slope-time"), step, equations)


def _with_stopped_clock(step: ColumnStep) -> ColumnStep:
    if isinstance(step, Multistep):
        return replace(step, formula=_with_stopped_clock(step.formula))
    if isinstance(step, Implicit):
        return replace(step, step=faulty.at_start_time(step.step))
    return faulty.at_start_time(step)


def _times(shares: tuple[float, ...]) -> str:
    return listed([{0: "t", 0.5: "t + h/2", 1: "t + h"}[share] for share in shares])


def _slips_in_one_method(names: tuple[str, ...]) -> Iterator[tuple[str, str, Step]]:
    from_second = Cause("its 4th slope taken from the 2nd, not the 3rd", "k4-from-k2")
    yield RK4, from_second, faulty.k4_from_k2
    yield (
        RK4,
        Cause("its 4th slope taken at y + h k3/2, not y + h k3", "k4-at-half-step"),
        faulty.k4_at_half_step,
    )
    for weights in RK4_WEIGHTS:
        slip = "the slopes weighted ({}, {}, {}, {})/{}, not (1, 2, 2, 1)/6".format(*weights)
        yield (
            RK4,
            Cause(slip, "wrong-weights"),
            faulty.rk4_weighted(np.array(weights[:4]) / weights[4]),
        )
    if len(names) > 1:
        in_turn = Cause(
            f"{listed(list(names))} updated in turn, so that {names[1]} sees the new {names[0]}",
            "updated-in-turn",
        )
        yield EULER, in_turn, faulty.updated_in_turn
        yield EULER, in_turn, faulty.first_updated_early
        for m in range(len(names)):
            yield RK4, from_second, faulty.k4_from_k2_in_equation(m)
            yield RK4, from_second, faulty.k4_from_k2_in_argument(m)


def _slips_in_stages(rows: Trajectory) -> Iterator[tuple[str, str, Step]]:
    h, sixths = rows.t[1] - rows.t[0], np.array([1, 2, 2, 1]) / 6
    for slip, reaches, along in [
        (
            Cause("its 3rd slope taken from the 1st, not the 2nd", "k3-from-k1"),
            [0.5, 0.5, 1],
            [1, 1, 3],
        ),
        (
            Cause("its 4th slope taken from the 1st, not the 3rd", "k4-from-k1"),
            [0.5, 0.5, 1],
            [1, 2, 1],
        ),
        (
            Cause("its 3rd and 4th slopes both taken from the 1st", "k3-and-k4-from-k1"),
            [0.5, 0.5, 1],
            [1, 1, 1],
        ),
        (
            Cause("its 2nd slope taken at y + h k1, not y + h k1/2", "wrong-trial-point"),
            [1, 0.5, 1],
            [1, 2, 3],
        ),
        (
            Cause("its 3rd slope taken at y + h k2, not y + h k2/2", "wrong-trial-point"),
            [0.5, 1, 1],
            [1, 2, 3],
        ),
        (
            Cause("its 2nd and 3rd slopes taken a whole step on, not half", "wrong-trial-point"),
            [1, 1, 1],
            [1, 2, 3],
        ),
        (
            Cause("no h in the points where its slopes are taken", "h-left-out"),
            [0.5 / h, 0.5 / h, 1 / h],
            [1, 2, 3],
        ),
    ]:
        yield RK4, slip, _runge_kutta(np.array(reaches), along, sixths)
    no_brackets = Cause("no brackets round the sum of its slopes", "missing-brackets")
    yield RK4, no_brackets, faulty.rk4_weighted(np.array([h / 6, 2, 2, 1]) / h)
    yield RK4, no_brackets, faulty.rk4_weighted(np.array([h, 2, 2, 1 / 6]) / h)
    for method, slip, reach, weights in [
        (HEUN, Cause("its two slopes added, and not divided by 2", "wrong-weights"), 1, [1, 1]),
        (HEUN, no_brackets, 1, [1, 0.5]),
        (HEUN, no_brackets, 1, [1, 0.5 / h]),
        (HEUN, no_brackets, 1, [0.5, 1 / h]),
        (
            HEUN,
            Cause("its 2nd slope taken at y + h k1/2, not y + h k1", "wrong-trial-point"),
            0.5,
            [0.5, 0.5],
        ),
        (
            HEUN,
            Cause("its 2nd slope taken at y + k1, not y + h k1", "wrong-trial-point"),
            1 / h,
            [0.5, 0.5],
        ),
        (
            MIDPOINT,
            Cause("its 2nd slope taken at y + h k1, not y + h k1/2", "wrong-trial-point"),
            1,
            [0, 1],
        ),
        (MIDPOINT, Cause("the result y + h k2/2, not y + h k2", "wrong-weights"), 0.5, [0, 0.5]),
    ]:
        yield method, slip, _runge_kutta(np.array([reach]), [1], np.array(weights))


def _runge_kutta(reaches: np.ndarray, along: list[int], weights: np.ndarray) -> Step:
    """Each slope after the first is taken a share of h along an earlier one, counted from 1."""

    def step(f: Slope, t: float, y: State, h: float) -> State:
        k = [f(t, y)]
        for reach, n in zip(reaches, along):
            k.append(f(t + reach * h, y + reach * h * k[n - 1]))
        return y + h * sum(weight * slope for weight, slope in zip(weights, k))

    return step


def _slips_in_any_method(
    rows: Trajectory, equations: Equations, step: Step
) -> Iterator[tuple[str, Step]]:
    h = rows.t[1] - rows.t[0]
    yield Cause("the factor h applied twice", "h-twice"), faulty.h_twice(step)
    for used, cause in _other_step_sizes(rows, equations, step).items():
        slip = Cause(
            f"a step of {used:g}, although the times go up by {h:g}{cause}", "step-unlike-times"
        )
        yield slip, faulty.without_h(step) if used == 1 else _with_step_size(step, used)
    yield (
        Cause("each equation stepped while the others are held still", "others-frozen"),
        faulty.others_frozen(step),
    )
    yield (
        Cause("the decimals cut off at each step, as in an array of integers", "integer-array"),
        faulty.truncated(step),
    )
    if equations.sir:
        yield Cause("negative counts clipped to 0", "negatives-clipped"), faulty.clipped(step)


def _other_step_sizes(rows: Trajectory, equations: Equations, step: Step) -> dict[float, str]:
    """Steps that the program may have taken, each with what would explain it."""
    h, count = rows.t[1] - rows.t[0], len(rows.t)
    sizes = {1.0: ". Either the times are wrong, or the formula has the factor h left out"}
    used = _step_that_fits(rows.first(30), equations, step)
    # `used` has two digits, so rounding may have moved it by 5%.
    if used > 0 and not np.isclose(used, [1, h, h * h], rtol=0.06, atol=0).any():
        sizes[used] = ""
    meant = (rows.t[-1] - rows.t[0]) / count
    if _is_round(meant) and not _is_round(h):
        sizes[float(f"{meant:.3g}")] = (
            f". Look at the time column: {count} steps need {count + 1} times, in linspace too"
        )
    return sizes


def _is_round(x: float) -> bool:
    return bool(np.isclose(x, float(f"{x:.3g}"), rtol=1e-6, atol=0))  # This allows for float32.


def _with_step_size(step: Step, size: float) -> Step:
    return lambda f, t, y, h: step(f, t, y, size)


def _step_that_fits(rows: Trajectory, equations: Equations, step: ColumnStep) -> float:
    """The h, to two digits, with which the method changes y by as much as the rows do."""
    t, before, change = rows.t[:-1], rows.y[:, :-1], np.diff(rows.y)
    h = rows.t[1] - rows.t[0]
    for _ in range(5):  # The change is nearly proportional to h, so a few rounds give two digits.
        h *= (change * change).sum() / (change * (step(equations.f, t, before, h) - before)).sum()
    return float(f"{h:.2g}")


def _slips_in_the_model(equations: Equations) -> Iterator[tuple[str, Equations]]:
    if (sir := equations.sir) is None or not equations.is_constant_sir:
        return
    models = {
        Cause("beta not divided by N", "not-divided-by-n"): replace(sir, beta=sir.beta * sir.N),
        Cause("beta divided by N once too often", "extra-division-by-n"): replace(
            sir, beta=sir.beta / sir.N
        ),
        Cause("beta and gamma swapped", "rates-swapped"): replace(
            sir, beta=sir.gamma, gamma=sir.beta
        ),
    }
    for slip, model in models.items():
        yield slip, replace(equations, model=model)
