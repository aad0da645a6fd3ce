"""The formulas that a text would be with brackets round a numerator, a denominator or both."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import islice, product

import sympy as sp

from sirlab_course.checks.answers.parser import parse
from sirlab_course.checks.answers.unpack_containers import Unreadable

LONGEST, MOST_TRIES = 120, 200  # characters, and ways of adding brackets


def with_brackets(text: str, names: Collection[str]) -> Iterator[sp.Expr]:
    if len(text) <= LONGEST:
        for other in islice(_texts(text.replace("**", "^")), MOST_TRIES):
            with suppress(Unreadable):
                yield parse(other, names)


def _texts(text: str) -> Iterator[str]:
    starts = [0, *(sign.end() for sign in re.finditer(r"[-+*/(]", text))]
    ends = [*(sign.start() for sign in re.finditer(r"[-+*/)]", text)), len(text)]
    for slash in (sign.start() for sign in re.finditer("/", text)):
        tops = [i for i in starts if _can_be_bracketed(text[i:slash])]
        bottoms = [j for j in ends if _can_be_bracketed(text[slash + 1 : j])]
        for i, j in product(tops, bottoms):
            yield f"{text[:i]}({text[i:slash]})/({text[slash + 1 : j]}){text[j:]}"


def _can_be_bracketed(piece: str) -> bool:
    """It holds something, and no half of a pair of brackets."""
    depths = [piece.count("(", 0, n + 1) - piece.count(")", 0, n + 1) for n in range(len(piece))]
    return bool(piece.strip()) and min(depths) >= 0 and depths[-1] == 0
