"""Reading one value of an answer as a word, a number or a formula."""

import cmath
import re
from collections.abc import Collection
from numbers import Number
from typing import Any

import numpy as np

from sirlab_course.checks.answers.notation import without_separators
from sirlab_course.checks.answers.units import formula_without_unit, without_words
from sirlab_course.checks.answers.unpack_containers import Unreadable, described, is_sympy
from sirlab_course.checks.verdict import listed

FILLERS = r"\b(the|it's|it|method|rule|scheme|step|suspect|program|letter)\b|'s\b"
SYNONYMS = {
    "yes": "true",
    "no": "false",
    "heun": "heuns|improvedeulers?",
    "euler": "eulers|(forward|explicit)euler",
    "midpoint": "(explicit|rk2)midpoint|midpoint(rk2|euler)",
    "rk4": "(classical)?rungekutta4?",
}
YES_OR_NO = {"yes": "yes", "y": "yes", "1": "yes", "no": "no", "n": "no", "0": "no"}


def as_word(value: Any) -> str:
    """One spelling for a word, or for the name of a function.

    >>> as_word("The improved Euler method.")
    'heun'
    """
    name = str(value) if is_sympy(value) and value.is_Atom else getattr(value, "__name__", value)
    # A small whole number may stand for a word. Python refuses to print a huge one.
    if not (isinstance(name, str) or (isinstance(name, int) and abs(name) < 10**9)):
        raise Unreadable(f"This asks for a word in quotation marks, not {described(value)}.")
    text = str(name).lower().replace("_", " ").strip(" .!")
    word = re.sub(r"[\s'\"()-]", "", re.sub(FILLERS, "", text)) or text
    return next((key for key, others in SYNONYMS.items() if re.fullmatch(others, word)), word)


def as_yes_or_no(value: Any) -> str:
    if (word := as_word(value)) not in YES_OR_NO:
        raise Unreadable(f'This asks for "yes" or "no", and you gave {described(value)}.')
    return YES_OR_NO[word]


def as_number(value: Any, unit: str | None, too_large: float) -> complex:
    """`too_large` is a size that the answer cannot have, which tells how to read 1,619."""
    _require_result(value, "a number")
    scale = 1.0
    if isinstance(value, str):
        text, scale = without_words(value, unit)
        value = _float_or_expression(without_separators(text, too_large / scale))
    if is_sympy(value):
        value = _worked_out(value)
    try:
        number = complex(value) if scale == 1 else complex(value) * scale
    except OverflowError:
        raise Unreadable("Your number is too large to work with. Check its powers.") from None
    except (TypeError, ValueError):
        raise Unreadable(f"This asks for a number, and you gave {described(value)}.") from None
    if cmath.isnan(number):
        raise Unreadable("Your answer is nan, 'not a number'. Look for 0/0 or a run that blew up.")
    return number


def as_formula(value: Any, names: Collection[str], unit: str | None) -> Any:
    """A sympy expression. `names` are the symbols that a text may use."""
    import sympy as sp

    from sirlab_course.checks.answers.parser import parse

    _require_result(value, "a formula")
    if isinstance(value, str):
        return parse(formula_text(value, unit), names)
    if isinstance(value, sp.Poly):
        return value.as_expr()
    if isinstance(value, sp.Expr):
        return value
    if not isinstance(value, Number):
        raise Unreadable(f"This asks for a formula, and you gave {described(value)}.")
    number = as_number(value, unit, np.inf)
    return sp.Float(number.real) + sp.I * number.imag


def formula_text(value: str, unit: str | None) -> str:
    return without_separators(formula_without_unit(value, unit), np.inf)


def _require_result(value: Any, wanted: str) -> None:
    if callable(value) and not is_sympy(value):
        raise Unreadable("You gave a function. Call it, and give the result.")
    if isinstance(value, bool):
        raise Unreadable(f"This asks for {wanted}, and you gave {value}.")


def _float_or_expression(text: str) -> Any:
    try:
        return float(text)
    except ValueError:
        from sirlab_course.checks.answers.parser import parse

        return parse(text)


def _worked_out(expression: Any) -> complex:
    from sirlab_course.checks.answers.evaluate_formula import Evaluation

    evaluation = Evaluation(lambda name: np.ones(1))
    value = evaluation(expression)
    if names := listed(sorted(evaluation.names)[:5]):
        raise Unreadable(f"Give a number alone. Your answer still has {names} in it.")
    return complex(value)
