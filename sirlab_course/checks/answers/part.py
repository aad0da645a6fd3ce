"""One part of a question: how a value is read for it, and compared with another."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from sirlab_course.checks.answers import read_one_value
from sirlab_course.checks.answers.unpack_containers import Unreadable
from sirlab_course.checks.causes import Cause


class Part:
    """What every kind of part can do. Only numbers can be nearly equal."""

    name: str
    right: Any

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def same(self, given: Any, target: Any) -> bool:
        return bool(given == target)

    def is_right(self, given: Any) -> bool:
        return self.same(given, self.right)

    def is_short_for(self, given: Any, target: Any) -> bool:
        """Is it the target with too few digits?"""
        return False

    def resembles(self, given: Any, slip: Any) -> bool:
        """Is it the slip, perhaps rounded, in too many digits for that to be chance?"""
        return self.same(given, slip)

    def remark(self, given: Any) -> str:
        """What a wrong value shows by itself, if anything."""
        return ""


class WordPart(Part):
    def __init__(self, name: str, right: str | bool) -> None:
        self.name, self.right = name, read_one_value.as_word(right)

    def read(self, value: Any) -> str:
        is_choice = self.right in ("yes", "no")
        return read_one_value.as_yes_or_no(value) if is_choice else read_one_value.as_word(value)


class FormulaPart(Part):
    def __init__(
        self,
        name: str,
        right: Any,
        unit: str | None,
        names: Collection[str],
        ranges: Mapping[str, tuple[float, float] | range],
    ) -> None:
        from sirlab_course.checks.answers.formula_part import Formula  # it imports sympy

        self.name, self.unit, self.names = name, unit, names
        self.formula = Formula(right, ranges)
        self.right = self.formula.right
        self.typed: dict[Any, str] = {}  # the text from which each formula was read

    def read(self, value: Any) -> Any:
        formula = read_one_value.as_formula(value, self.names, self.unit)
        if isinstance(value, str):
            self.typed[formula] = read_one_value.formula_text(value, self.unit)
        return formula

    def same(self, given: Any, target: Any) -> bool:
        return self.formula.same(given, target)

    def remark(self, given: Any) -> str:
        if self._lacks_brackets(given):
            return Cause(
                "Your formula would be right with brackets round a numerator or a denominator. "
                "Without them, a + b/c + d divides only b, and only by c.",
                "missing-brackets",
            )
        return self.formula.remark(given)

    def _lacks_brackets(self, given: Any) -> bool:
        from sympy import sstr

        from sirlab_course.checks.answers.missing_brackets import with_brackets

        # sympy forgets the order in which the terms were typed.
        orders = ("lex", "rev-lex")
        texts = (
            [self.typed[given]] if given in self.typed else [sstr(given, order=x) for x in orders]
        )
        for text in texts:
            for formula in with_brackets(text, self.names):
                with suppress(Unreadable):
                    if self.is_right(formula):
                        return True
        return False
