"""A student's table as times and states, with how finely each number was printed."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sirlab_course.checks.tables.printed_digits import HALF_PLACE


@dataclass(frozen=True)
class Trajectory:
    t: np.ndarray  # (rows,)
    y: np.ndarray  # (equations, rows)
    last_place: np.ndarray  # like y: the value of one unit in the last digit printed
    names: tuple[str, ...]
    time_word: str  # what a message puts before a time: "day", or "t ="
    notes: tuple[str, ...] = ()  # on how the table was read

    def when(self, row: int) -> str:
        return f"{self.time_word} {self.t[row]:.10g}"

    def part(self, first: int, end: int) -> "Trajectory":
        rows = slice(first, end)
        return replace(self, t=self.t[rows], y=self.y[:, rows], last_place=self.last_place[:, rows])

    def first(self, rows: int) -> "Trajectory":
        return self if rows >= len(self.t) else self.part(0, rows)

    def with_start(self, t0: float, y0: np.ndarray) -> "Trajectory":
        """With an exact row in front."""
        y, places = np.column_stack([y0, self.y]), np.column_stack([0 * y0, self.last_place])
        return replace(self, t=np.append(t0, self.t), y=y, last_place=places)

    @cached_property
    def may_be_single(self) -> bool:
        """Is each number a float32, as far as its digits go? With few digits, any number is."""
        y = self.y[:, 1:]
        allowed = self.last_place[:, 1:] * HALF_PLACE + 1e-14 * np.abs(y)  # Doubles round too.
        return bool((np.abs(y.astype(np.float32) - y) <= allowed).all())

    @cached_property
    def is_single(self) -> bool:
        """Was it computed with C's float? Then digits beyond the seventh are those of a float32."""
        # A float32 is rounded by 3e-8 or more at worst. Ten finer numbers do not fit one by chance.
        long_numbers = (self.last_place[:, 1:] < 3e-8 * np.abs(self.y[:, 1:])).sum()
        return bool(long_numbers >= 10 and self.may_be_single)
