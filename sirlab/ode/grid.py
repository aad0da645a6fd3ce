"""The times at which steps of one size begin and end."""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sirlab.ode.arguments import as_count, as_span, as_step_size

MAX_STEPS = 10_000_000  # More would take minutes, and usually mean a slip in h.


@dataclass(frozen=True)
class Grid:
    """Steps of size h from start to end. Where the arithmetic is exact, the times are Fractions."""

    start: float
    end: float
    h: float  # negative when time runs backwards
    steps: int
    slack: float  # two times closer than this differ only by rounding

    def time(self, i: int) -> float:
        """The time after i steps."""
        # Multiply rather than add h again and again, which would pile up rounding errors.
        return self.start + i * self.h if i < self.steps else self.end

    def each_step(self, until: float) -> Iterator[tuple[float, float]]:
        """The size of each step and the time at its end, for the steps that end by `until`."""
        for i in range(1, self.steps + 1):
            t_next = self.time(i)
            if until != self.end and self.is_earlier(until, t_next):
                return
            yield (self.h if i < self.steps else self._last_step()), t_next

    def is_earlier(self, t: float, other: float) -> bool:
        """Is t reached before the other time, by more than rounding?"""
        return (other - t if self.h > 0 else t - other) > self.slack

    def _last_step(self) -> float:
        remaining = self.end - self.time(self.steps - 1)
        return remaining if abs(remaining) < abs(self.h) - self.slack else self.h


def make_grid(t_span: Sequence[float], h: float | None, n: int | None, exact: bool) -> Grid:
    """The grid with steps of size h, or with n steps."""
    start, end = as_span(t_span, exact)
    span = abs(end - start)
    slack = 0 if exact else 8 * sys.float_info.epsilon * max(abs(start), abs(end))
    if h is not None and n is None:
        h = as_step_size(h, exact)
        steps = (span - slack) / h  # without the slack, 2.1 / 0.3 = 7.000000000000001 is 8 steps
    elif n is not None and h is None:
        steps = as_count("n", n)
        h = span / steps
    else:
        raise ValueError(
            "Give either the step size h or the number of steps n, as in h=0.5 or n=400. "
            f"You gave {'neither' if h is None else 'both'}."
        )
    if steps > MAX_STEPS:
        raise ValueError(
            f"That is {float(steps):,.10g} steps, and the limit is {MAX_STEPS:,}. "
            "Use a longer step h, a smaller n or a shorter t_span."
        )
    if 0 < h <= slack:
        raise ValueError(f"The step h = {h:g} is lost in rounding at t = {end:g}. Start at t = 0.")
    whole_steps = max(math.ceil(steps), 1) if span else 0
    return Grid(start, end, h if end >= start else -h, whole_steps, slack)
