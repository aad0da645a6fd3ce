"""Calling a step function on made-up problems, and recording what it does."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode import probe
from sirlab.ode.methods import Step
from sirlab_course.checks.endless_loops import EndlessLoop, limited
from sirlab_course.checks.verdict import listed, ordinal

MAX_IMPLICIT_CALLS = 20_000  # room for 1,000 Newton iterations, each with its Jacobian
ROOT_TOLERANCE = 2e-3  # how far off the root a search may stop
ROUNDED_WEIGHT = 5e-3  # A weight that is typed with two decimals is out by less than this.
# These four suit values of about 1, and lie between round-off (1e-16) and a slip (1e-3 or more).
SAME_RESULT = 1e-10  # Two right explicit steps differ only in the order of their arithmetic.
ROUND_OFF = 1e-9  # A weight or a result is exact but for round-off.
EASY_ROOT = 1e-6  # Even a search for a root comes this near, where the equation is trivial.
VISIBLE_ERROR = 1e-5  # A larger error shows in the first five or six digits.


def sample(t: float, y: np.ndarray) -> np.ndarray:
    return probe.sample_slope(0, t, y)


def separate(t: float, y: np.ndarray) -> np.ndarray:
    """Equations that ignore each other, and are mild enough for any search to find the root."""
    return 1 + 0.25 * np.sin(1.6 * y + 0.5 * t * y + 2 * t)


class Case(NamedTuple):
    """The arguments of one step. By default nothing is negative or round, and h is short."""

    f: Callable[[float, np.ndarray], ArrayLike] = sample
    t: float = 0.3
    y: ArrayLike = (0.9 + 1 / 77, 0.4 + 1 / 31, 0.2 + 1 / 57)
    h: float = 0.11


START = Case()
DECAY = Case(lambda t, y: -y, 0.0, (2.0, 3.0, 4.0), 0.5)
SEPARATE = Case(separate, 0.7, (0.3, 1.1, -0.8), 0.8)


def steady(slopes: ArrayLike) -> Case:
    """A case in which f always returns these slopes."""
    return Case(lambda t, y: slopes, y=(2.9, 1.4, 3.2), h=0.37)


def _airborne(t: float, y: np.ndarray) -> np.ndarray:
    S, I, V, *others = y
    infections = 0.2 * S * V / 1000
    return np.array([-infections, infections - 0.1 * I, 96 * (I - V), *(0.1 * I for _ in others)])


AT_REST = steady(0)
# Lesson 14's model near its peak. A search that takes each equation on its own fails here.
AIRBORNE = Case(_airborne, 0.0, (500.0, 300.0, 290.0), 5.0)
HALF_A_PERSON = 0.5


class WrongCall(Exception):
    """The step has called f wrongly. The text is a message for the student."""


class TooManyCalls(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


@dataclass
class Run:
    """What a step did in one case."""

    start: np.ndarray
    result: np.ndarray  # nan, unless the step returned one number for each equation
    returned: object = None
    error: BaseException | None = None
    times: list[float] = field(default_factory=list)  # of the calls of f
    points: list[np.ndarray] = field(default_factory=list)

    @property
    def worked(self) -> bool:
        return bool(np.isfinite(self.result).all())

    def gives(self, state: ArrayLike, tolerance: float) -> bool:
        return bool(np.allclose(self.result, state, rtol=0, atol=tolerance))

    def finds(self, root: np.ndarray, tolerance: float) -> bool:
        """SciPy's `root` can land on a root and yet report failure, at which a step may raise."""
        if not isinstance(self.error, Exception):
            return self.gives(root, tolerance)
        places = (root, (self.start + root) / 2)  # where an implicit method takes its slope
        return any(np.abs(x - place).max() < ROUND_OFF for x in self.points for place in places)


@dataclass(frozen=True)
class Trial:
    """A step function, and the number of equations that it is tried with."""

    function: Step
    size: int = probe.EQUATIONS
    max_calls: int = MAX_IMPLICIT_CALLS

    @property
    def step(self) -> Step:
        return limited(self.function)

    def run(self, case: Case = START) -> Run:
        """Take one step. Errors are recorded. Only an endless loop that does not call f raises."""
        run = Run(probe.resized(case.y, self.size), np.full(self.size, np.nan))

        def f(*arguments: Any, **named: Any) -> np.ndarray:
            lost = len(run.times) > probe.MAX_CALLS and not np.isfinite(run.points[-1]).any()
            if len(run.times) == self.max_calls or lost:
                raise TooManyCalls
            t, y = self._as_point([*arguments, *(named[x] for x in ("t", "y") if x in named)])
            run.times.append(t)
            run.points.append(y.real)
            return np.full(self.size, case.f(t, y), dtype=y.dtype)

        try:
            run.returned = self.step(f, case.t, run.start.copy(), case.h)
        except EndlessLoop:
            if len(run.times) < probe.MAX_CALLS:
                raise
            run.error = TooManyCalls()  # on a faster machine it would have reached max_calls
        except (Exception, SystemExit, TooManyCalls) as error:
            run.error = error
        if (state := as_numbers(run.returned)) is not None and state.shape == (self.size,):
            run.result = state
        return run

    def _as_point(self, arguments: list[Any]) -> tuple[float, np.ndarray]:
        if any(x is ... for x in arguments):
            raise NotImplementedError
        if len(arguments) != 2:
            raise WrongCall(f"Call f as f(t, y), with two arguments. You gave it {len(arguments)}.")
        t, y = arguments
        if np.size(t) == self.size and np.size(y) != self.size:
            raise WrongCall(
                "You call f(y, t), with the arguments swapped. The time comes first: f(t, y)."
            )
        if np.size(t) != 1:
            raise WrongCall(
                f"You call f with {np.size(t)} numbers as the time. It must be one number, "
                "such as t or t + h. Slopes are added to y, never to t."
            )
        if np.size(y) != self.size:
            raise WrongCall(
                f"y holds {self.size} numbers, but you call f with {np.size(y)}. f needs the "
                f"whole state.{joined_lists(y, self.size)}"
            )
        kind = complex if np.iscomplexobj(y) else float  # A Jacobian may use a complex step.
        return float(np.ravel(t)[0]), np.array(y, dtype=kind).ravel()

    def equations(self, chosen: ArrayLike) -> str:
        """Such as "the 2nd (I) equation", from a True or False for each equation."""
        letters = [" (S)", " (I)", " (R)"] if self.size == 3 else [""] * self.size
        names = [ordinal(int(m) + 1) + letters[m] for m in np.flatnonzero(chosen)]
        return f"the {listed(names)} {'equation' if len(names) == 1 else 'equations'}"

    def only_in(self, chosen: ArrayLike) -> str:
        """The start of a sentence about some of the equations, or nothing if it is about all."""
        return "" if np.all(chosen) else f"in {self.equations(chosen)} only, "


def unlike(mine: Trial, right: Trial, tolerance: float) -> np.ndarray:
    """For each equation, whether it comes out wrong even when no other can be to blame."""
    errors = [mine.run(case).result - right.run(case).result for case in (DECAY, SEPARATE)]
    return np.array(~(np.abs(errors) <= tolerance).all(axis=0))


def compare(
    mine: Trial, right: Trial, case: Case = DECAY, where: str = "On y' = -y with h = 0.5"
) -> str:
    """The two results side by side, for a student to repeat."""
    run = mine.run(case)
    y, got, wanted = (
        ", ".join(f"{x:.6g}" for x in state)
        for state in (run.start, run.result, right.run(case).result)
    )
    return f"{where}, it goes from ({y}) to ({got}), and ({wanted}) is right."


def as_numbers(value: Any) -> np.ndarray | None:
    try:
        return None if value is None else np.array(value, dtype=float)
    except (TypeError, ValueError):
        return None


def joined_lists(state: object, size: int) -> str:
    if isinstance(state, list | tuple) and len(state) > size and len(state) % size == 0:
        return " On lists and tuples, + joins them end to end: use np.array(...)."
    return ""


def with_its_size(step: Step, max_calls: int) -> Trial:
    """Three equations, unless the step is written for another number, as with `x, v = y`."""
    trials = [Trial(step, n, max_calls) for n in (probe.EQUATIONS, *probe.OTHER_SIZES) if n > 1]
    failing, unpacks = [], False
    for trial in trials:
        run = trial.run()
        if isinstance(run.error, TooManyCalls):
            return trial
        if run.worked and (trial is trials[0] or unpacks or _uses_first_slope(trial)):
            return trial
        unpacks = "values to unpack" in str(run.error)
        if not (run.worked or unpacks or isinstance(run.error, IndexError)):
            failing.append(trial)
    return (failing or trials)[0]


def _uses_first_slope(trial: Trial) -> bool:
    """A step that counts its three equations from 1 runs with four, but is not meant for them."""
    pushed = trial.run(steady(np.eye(trial.size)[0]))
    return not pushed.gives(trial.run(AT_REST).result, 1e-12)  # Any change above round-off counts.
