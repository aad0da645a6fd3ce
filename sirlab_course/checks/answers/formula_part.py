"""Comparing formulas by their values, over the range in which a question means them."""

from collections.abc import Mapping
from decimal import Decimal

import numpy as np
import sympy as sp
from scipy.optimize import least_squares

from sirlab_course.checks.answers.evaluate_formula import Changes, Evaluation
from sirlab_course.checks.answers.notation import spelling
from sirlab_course.checks.answers.unpack_containers import ROUNDING, Unreadable
from sirlab_course.checks.causes import Cause
from sirlab_course.checks.verdict import listed

POINTS = 120  # A formula is compared at this many, so that one wrong in a small region shows.
WIDE, WIDE_AND_WHOLE = (0.01, 100), range(1, 31)


class Formula:
    """The right formula, and the points at which others are compared with it."""

    def __init__(self, right: sp.Expr, ranges: Mapping[str, tuple[float, float] | range]) -> None:
        self.symbols = {spelling(symbol.name): symbol for symbol in right.free_symbols}
        self.ranges: dict[str, tuple[float, float] | range] = {
            **{name: WIDE_AND_WHOLE for name, x in self.symbols.items() if x.is_integer},
            **{spelling(name): span for name, span in ranges.items()},
        }
        self._samples: dict[str, np.ndarray] = {}
        self.right = right.doit()
        values = self._at_all_points(self.right)
        # A formula such as log(1 - x) is meant only where it is real, if it is real anywhere.
        finite = np.isfinite(values)
        real = finite & (abs(values.imag) <= ROUNDING * abs(values))
        self.meant = real if real.sum() >= 10 else finite  # Fewer points could agree by chance.
        if not self.meant.any():
            raise ValueError("The question's own formula has no value. Give it `ranges`.")

    def sample(self, name: str) -> np.ndarray:
        """The same values of this name every time, and other values for any other name."""
        if name not in self._samples:
            chance = np.random.default_rng(list(name.encode()))
            self._samples[name] = _spread(self.ranges.get(name, WIDE), chance)
        return self._samples[name]

    def values(self, formula: sp.Expr, changed: Changes | None = None) -> np.ndarray:
        return self._at_all_points(formula, changed)[self.meant]

    def _at_all_points(self, formula: sp.Expr, changed: Changes | None = None) -> np.ndarray:
        # `from sympy import I` is the square root of -1, and was meant as the symbol I.
        evaluation = Evaluation(self.sample, changed)
        bound = {sp.I: self.sample("I") + 0j} if "I" in self.symbols else {}
        return np.broadcast_to(evaluation(formula, bound), POINTS)

    def in_our_symbols(self, formula: sp.Expr) -> sp.Expr:
        self.values(formula)  # refuses what sympy would take too long over
        ours = {x: self.symbols.get(spelling(x.name), x) for x in formula.free_symbols}
        return formula.xreplace(ours).doit()

    def same(self, given: sp.Expr, target: sp.Expr) -> bool:
        return bool(_agree(self.values(given), self.values(target)).all())

    def remark(self, given: sp.Expr) -> str:
        """What the values alone show about a wrong formula, if anything."""
        evaluation = Evaluation(self.sample)
        evaluation(given)
        yours, right = self.values(given), self.values(self.right)
        if strangers := sorted(evaluation.names - set(self.symbols)):
            names = listed(sorted(self.symbols))
            return Cause(
                f"The right answer has no {listed(strangers)} in it. Use only {names}.",
                "extra-symbol",
            )
        if _agree(-yours, right).all():
            return Cause("The size is right, but the sign is not.", "sign")
        with np.errstate(all="ignore"):
            is_rounded = self._has_rounded_constants(given, evaluation)
        if is_rounded:
            return Cause(
                "The form is right, but a constant is rounded. Keep each constant exact.",
                "rounded-constant",
            )
        if missing := sorted(set(self.symbols) - evaluation.names):
            return Cause(
                f"The right formula depends on {listed(missing)}, and yours does not.",
                "missing-symbol",
            )
        with np.errstate(all="ignore"):
            return self._relation(yours, right)

    def _relation(self, yours: np.ndarray, right: np.ndarray) -> str:
        if _agree(1 / yours, right).all():
            return Cause("Your formula is upside down.", "reciprocal")
        if _is_constant(yours / right):
            return Cause(
                "Your formula is out by a constant factor. The rest of it is right.",
                "constant-factor",
            )
        if _is_constant(yours - right):
            return Cause(
                "Your formula is out by an added constant. The rest of it is right.",
                "added-constant",
            )
        for name in sorted(self.symbols):
            if any(
                _is_constant(yours / right * self.sample(name)[self.meant] ** k) for k in (1, -1)
            ):
                return Cause(
                    f"Your formula is out by a factor that has {name} in it.", "symbol-factor"
                )
        agreement = _agree(yours, right)
        if agreement.mean() < 0.1:  # It is right at too few points to call it partly right.
            return ""
        where = np.flatnonzero(self.meant)[agreement.argmin()]
        point = listed(
            [f"{name} = {self.sample(name)[where]:.3g}" for name in sorted(self.symbols)]
        )
        return Cause(
            f"Your formula is right for some values, but not for all. Try {point}.",
            "right-for-some-values",
        )

    def _has_rounded_constants(self, given: sp.Expr, evaluation: Evaluation) -> bool:
        """Would other digits, after the last ones typed, make the formula right?"""
        room = {x: span for x in evaluation.numbers if (span := _before_rounding(x))}
        if not 0 < len(room) <= 6 or evaluation.operations > 200:  # A larger fit is slow.
            return False
        right = self.values(self.right)
        low, high = np.array(list(room.values())).T

        def misfit(shares: np.ndarray) -> np.ndarray:
            yours = self.values(given, dict(zip(room, low + shares * (high - low))))
            return (yours - right).real / (abs(right) + np.median(abs(right)))

        try:
            start = np.full(len(room), 0.4)
            best = least_squares(misfit, start, bounds=(0, 1), gtol=None, max_nfev=30)
        except (ValueError, Unreadable):  # it has no value at some of the points
            return False
        return bool(abs(best.fun).max() < 1e-7)  # The fit is less exact than round-off alone.


def _spread(span: tuple[float, float] | range, chance: np.random.Generator) -> np.ndarray:
    if isinstance(span, range):
        places = np.linspace(0, len(span) - 1, POINTS).round()
        return chance.permutation(span.start + span.step * places)
    low, high = span
    shares = (np.arange(POINTS) + chance.uniform(0.1, 0.9, POINTS)) / POINTS
    values = low + shares * (high - low)
    if low > 0:  # every power of ten gets its share of the points
        values[::2] = low * (high / low) ** shares[::2]
    return chance.permutation(values)


def _agree(yours: np.ndarray, right: np.ndarray) -> np.ndarray:
    # Near a zero of the formula, rounding errors are large beside its value.
    floor = 1e-12 * min(1.0, float(np.median(abs(right))) or 1.0)
    return np.isclose(yours, right, rtol=ROUNDING, atol=floor)


def _is_constant(values: np.ndarray) -> bool:
    # The values are differences or ratios, which have more round-off than ROUNDING allows.
    return bool(0 < abs(values[0]) < np.inf and np.allclose(values, values[0], rtol=1e-7, atol=0))


def _before_rounding(number: sp.Basic) -> tuple[float, float] | None:
    """The values that are typed as this number when they are rounded or cut short."""
    if not (number.is_Float or number.is_Integer) or not np.isfinite(size := abs(float(number))):
        return None
    _, digits, exponent = Decimal(f"{size:.12g}").as_tuple()
    if len(digits) < (3 if size.is_integer() else 2):  # Shorter ones, as 12 or 0.5, are exact.
        return None
    unit = 10.0 ** int(exponent)
    low, high = size - unit / 2, size + 0.9 * unit  # Cutting off loses nearly a unit.
    return (low, high) if number > 0 else (-high, -low)
