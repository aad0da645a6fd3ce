"""Linear multistep methods: their coefficients, their order, and their zero-stability."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from sirlab_course.checks.steps.recover_explicit import FACTORS, signed_sum

SMALL = 1e-7  # An order condition holds to within this, which is far above round-off.


@dataclass(frozen=True)
class Formula:
    """x = sum of states[j] ys[j] + h**power * (sum of slopes[j] f_j), oldest first.

    The last slope is the one at t + h. It is taken at the predictor's result, or else at x itself.
    """

    states: np.ndarray
    slopes: np.ndarray
    predictor: "Formula | None" = None
    power: int = 1

    @property
    def is_implicit(self) -> bool:
        return bool(self.slopes[-1]) and not self.predictor

    @property
    def times(self) -> np.ndarray:
        """Where each slope belongs, in steps after t."""
        return np.arange(1 - len(self.states), 2)

    @property
    def places(self) -> list[str]:
        """The name of the state at which each slope is taken."""
        old = [f"ys[{j}]" for j in range(-len(self.states), 0)]
        return [*old, "guess" if self.predictor else "x"]

    def __str__(self) -> str:
        states = dict(zip(self.places[-2::-1], self.states[::-1]))
        slopes = {f"f({x})": weight for x, weight in zip(self.places[::-1], self.slopes[::-1])}
        text = signed_sum(states) + signed_sum(slopes, FACTORS[self.power])
        return text.removeprefix(" + ").strip() or "0"

    @property
    def order(self) -> int:
        """The degree up to which it is exact for polynomials: -1 if it errs even as h nears 0."""
        if abs(self.states.sum() - 1) > SMALL or self.power == 0:
            return -1
        order = 0
        while self.power == 1 and abs(self._result_for_power(order + 1) - 1) < SMALL:
            order += 1
        if self.predictor and self.slopes[-1]:  # the guess's error is multiplied by h
            return min(order, self.predictor.order + 1)
        return order

    def _result_for_power(self, q: int) -> float:
        """The step from t = 0 to 1 along y = t**q."""
        return self.states @ self.times[:-1] ** q + self.slopes @ (q * self.times ** (q - 1))

    def zero_stability(self) -> str:
        roots = np.roots([1, *-self.states[::-1]])
        largest = np.abs(roots).max()
        # An error e in the weights moves a double root by about sqrt(e), hence the wide margins.
        if largest > 1 + 1e-4:
            return (
                "It is not zero-stable: even when f is 0, an error can be multiplied by about "
                f"{largest:.4g} in every step."
            )
        if any(abs(r - s) < 1e-3 and abs(r) > 1 - 1e-3 for r, s in combinations(roots, 2)):
            return "It is not zero-stable: a root of size 1 is repeated, so an error keeps growing."
        return "It is zero-stable."
