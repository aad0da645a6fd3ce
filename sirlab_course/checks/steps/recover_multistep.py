"""The formula inside a multistep step, right or wrong, fitted to what it does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Slope, State
from sirlab_course.checks.steps.multistep_formulas import Formula
from sirlab_course.checks.steps.recorded_calls import START, Case, Run, Trial, sample

Multistep = Callable[..., State]
FIT = 1e-6  # the most by which a fitted formula may miss a result


class Call(NamedTuple):
    """The arguments of one step. The states lie on no smooth curve, so no term can hide."""

    case: Case
    ys: np.ndarray  # a row for each state


@dataclass(frozen=True)
class MultistepTrial:
    """A step(f, t, ys, h), and the numbers of states and equations that it is tried with."""

    function: Multistep
    length: int
    max_calls: int
    size: int = probe.EQUATIONS

    def calls(self, count: int, f: Callable = sample) -> list[Call]:
        random = np.random.default_rng(0)
        cases = [Case(f, random.uniform(0, 2), START.y, h) for h in np.linspace(0.4, 0.1, count)]
        return [Call(x, random.uniform(0.2, 1.5, (self.length, self.size))) for x in cases]

    def as_one_step(self, ys: np.ndarray) -> Trial:
        def step(f: Slope, t: float, y: State, h: float) -> State:
            return self.function(f, t, list(ys.copy()), h)

        return Trial(step, self.size, self.max_calls)

    def run(self, call: Call) -> Run:
        return self.as_one_step(call.ys).run(call.case)


def _f_without_t(t: float, y: np.ndarray) -> np.ndarray:
    """It ignores t, so a wrong time cannot spoil the weights, and any search finds its root."""
    return 0.3 * np.sin(1.3 * y + 0.4 * np.roll(y, 1) + np.arange(len(y)))


def find_formula(mine: MultistepTrial) -> Formula | None:
    """None if no one formula gives every equation's results."""
    calls = mine.calls(12, _f_without_t)
    runs = [mine.run(call) for call in calls]
    if not all(run.worked for run in runs):
        return None
    results = [run.result for run in runs]
    if explicit := _fit(calls, results):
        return explicit
    # Points that are none of the ys. One is a prediction, and many are a search for a root.
    others = [
        np.unique([x for x in run.points if not (x == call.ys).all(axis=1).any()], axis=0)
        for call, run in zip(calls, runs)
    ]
    if any(len(points) != 1 for points in others):
        return _fit(calls, results, results)
    guesses = [points[0] for points in others]
    predictor, corrector = _fit(calls, guesses), _fit(calls, results, guesses)
    return replace(corrector, predictor=predictor) if predictor and corrector else None


def _fit(calls: list[Call], results: list, new: list | None = None) -> Formula | None:
    """Weights for the ys, their slopes, and the slope at the `new` points, by least squares."""
    length, wanted = len(calls[0].ys), np.concatenate(results)
    for power in (1, 0, 2):
        blocks = []
        for i, (case, ys) in enumerate(calls):
            slopes = [_f_without_t(0, y) for y in ys]
            slopes.append(_f_without_t(0, new[i]) if new else 0 * ys[0])
            blocks.append(np.column_stack([*ys, *(case.h**power * k for k in slopes)]))
        terms = np.vstack(blocks)
        weights = np.linalg.lstsq(terms, wanted, rcond=None)[0]
        if np.abs(terms @ weights - wanted).max() < FIT:
            tidy = np.array([_simple_weight(x) for x in weights])
            return Formula(tidy[:length], tidy[length:], power=power)
    return None


def _simple_weight(x: float) -> float:
    simple = float(Fraction(x).limit_denominator(100))
    # A fitted weight may be out by 10 FIT.
    return simple if abs(x - simple) < 1e-5 else round(x, 6)


def find_times(mine: MultistepTrial, found: Formula) -> dict[int, tuple[float, ...]]:
    """For each slope that the formula uses, its time: so many t, a constant, and so many h."""
    calls = mine.calls(4, _f_without_t)
    times = [_slope_times(call, mine.run(call), found.is_implicit) for call in calls]
    terms = np.array([[case.t, 1, case.h] for case, _ in calls])
    used = (found.slopes != 0) | (found.predictor.slopes != 0 if found.predictor else False)
    fitted = {}
    for j in map(int, np.flatnonzero(used)):
        if all(len(x[j]) == 1 for x in times):
            seen = [min(x[j]) for x in times]
            weights = np.linalg.lstsq(terms, seen, rcond=None)[0]
            if np.allclose(terms @ weights, seen):
                fitted[j] = tuple(map(_simple_weight, weights))
    return fitted


def _slope_times(call: Call, run: Run, searches: bool) -> list[set[float]]:
    """The times at which f was called at each of the ys, and last at any other point."""
    times: list[set[float]] = [set() for _ in range(len(call.ys) + 1)]
    for t, point in zip(run.times, run.points):
        (same,) = np.nonzero((point == call.ys).all(axis=1))
        times[same[0] if len(same) else -1].add(round(t, 12))
    if searches:  # a search may set out from one of the ys, at the time of the new state
        times[:-1] = [x - times[-1] or x for x in times[:-1]]
    return times
