"""The equation that an implicit step solves, recovered from its results.

However the root is found, the last calls of f are at the root. They show the times and the
points of the slopes, and a least-squares fit over many starts shows the weights.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from sirlab_course.checks.steps.recorded_calls import Case, Run, Trial, separate
from sirlab_course.checks.steps.recover_explicit import signed_sum, time_text

# Well above 0, since our own search takes one more slope, off the root, if y changes its sign.
STARTS = np.linspace(1, 5, 12) + 0.03
SETTINGS = [(0.0, 0.5), (0.0, 0.8), (0.7, 0.5)]  # t and h
CLOSE = 3e-3  # Fitted numbers count as equal within this, as a search may stop short of its root.
POWERS = {0: "", 1: "h", 2: "h²", -1: "(1/h)"}


@dataclass(frozen=True)
class Factor:
    """A number times a power of h."""

    number: float
    power: int

    def times(self, name: str) -> str:
        """Such as " + h x/2"."""
        return signed_sum({f"{POWERS[self.power]} {name}".strip(): self.number})


@dataclass(frozen=True)
class Term:
    """weight * f(time, point)"""

    weight: Factor
    time: str
    point: str


@dataclass(frozen=True)
class Equation:
    """x = of_y * y + the terms, where x is the result."""

    of_y: Factor
    terms: tuple[Term, ...]

    def __str__(self) -> str:
        slopes = [x.weight.times(f"f({x.time}, {x.point})") for x in self.terms]
        return "x = " + _without_extra_signs(self.of_y.times("y") + "".join(slopes))


def find_equations(trial: Trial) -> list[Equation | None]:
    """One for each of the equations of the model, or None where nothing simple fits."""
    runs = [
        [trial.run(Case(separate, t, y + 0.1 * np.arange(trial.size), h)) for y in STARTS]
        for t, h in SETTINGS
    ]
    counts = {len(_times(run)) for row in runs for run in row}
    if not all(run.worked for row in runs for run in row) or counts not in ({1}, {2}, {3}):
        return [None] * trial.size
    times = [_time_text(*values) for values in zip(*(_times(row[0]) for row in runs))]
    return [_equation(runs, times, m) for m in range(trial.size)]


def slope_times(trial: Trial) -> list[str]:
    """The times at which the step calls f, such as "t + h". Empty if they follow no rule."""
    times = [_times(trial.run(Case(separate, t, h=h))) for t, h in SETTINGS]
    return [_time_text(*values) for values in zip(*times)] if len(set(map(len, times))) == 1 else []


def _times(run: Run) -> list[float]:
    return list(dict.fromkeys(round(t, 12) for t in run.times))


def _time_text(first: float, longer: float, later: float) -> str:
    (_, h), (_, long_h), (late_t, _) = SETTINGS
    of_h = (longer - first) / (long_h - h)
    return time_text(*np.round([(later - first) / late_t, first - of_h * h, of_h], 10))


def _equation(runs: list[list[Run]], times: list[str], m: int) -> Equation | None:
    fits = [_fit(row, m) for row in runs[:2]]
    if fits[0] is None or fits[1] is None or fits[0].keys() != fits[1].keys():
        return None
    factors = {}
    for key in fits[0]:
        if (factor := _factor(fits[0][key], fits[1][key])) is None:
            return None
        factors[key] = factor
    terms = [Term(factors["at y", i], time, "y") for i, time in enumerate(times)]
    for i, time in enumerate(times):
        if ("moving", i) in factors:
            point = _point_text(factors["of y", i], factors["of x - y", i])
            terms.append(Term(factors["moving", i], time, point))
    return Equation(factors["y", 0], tuple(x for x in terms if x.weight.number))


def _fit(runs: list[Run], m: int) -> dict[tuple[str, int], float] | None:
    """The numbers in equation m, at one t and h. Each time may have a slope at y, and another."""
    y, x = np.array([(run.start[m], run.result[m]) for run in runs]).T
    columns, numbers = {("y", 0): y}, {}
    for i, time in enumerate(_times(runs[0])):
        columns["at y", i] = separate(time, y)
        points = np.array([_last_point(run, time, m) for run in runs])
        if np.abs(points - y).max() > CLOSE:
            if (shares := _least_squares([y, x], points)) is None:
                return None
            numbers["of y", i], numbers["of x - y", i] = shares.sum(), shares[1]
            columns["moving", i] = separate(time, shares[0] * y + shares[1] * x)
    weights = _least_squares(list(columns.values()), x)
    return None if weights is None else numbers | dict(zip(columns, weights))


def _last_point(run: Run, time: float, m: int) -> float:
    """Where the last slope at this time was taken, other than at y."""
    points = [x[m] for t, x in zip(run.times, run.points) if round(t, 12) == time]
    return next((x for x in reversed(points) if x != run.start[m]), run.start[m])


def _least_squares(columns: list[np.ndarray], values: np.ndarray) -> np.ndarray | None:
    matrix = np.column_stack(columns)
    weights = np.linalg.lstsq(matrix, values, rcond=None)[0]
    # The fit must be much closer than CLOSE, so that its weights can be trusted to CLOSE.
    return weights if np.abs(matrix @ weights - values).max() < CLOSE / 10 else None


def _factor(first: float, longer: float) -> Factor | None:
    """From its values at two sizes of step."""
    if max(abs(first), abs(longer)) < CLOSE:
        return Factor(0, 0)
    for power in POWERS:
        number, again = first / SETTINGS[0][1] ** power, longer / SETTINGS[1][1] ** power
        if abs(number - again) < CLOSE:
            simple = float(Fraction(number).limit_denominator(6))
            return Factor(simple if abs(simple - number) < CLOSE else round(number, 2), power)
    return None


def _point_text(of_y: Factor, of_move: Factor) -> str:
    if of_y.power == of_move.power == 0:
        return _without_extra_signs(
            signed_sum({"y": of_y.number - of_move.number, "x": of_move.number})
        )
    return _without_extra_signs(of_y.times("y") + of_move.times("(x - y)"))


def _without_extra_signs(text: str) -> str:
    return text.removeprefix(" + ").replace("+ -", "- ").strip() or "0"
