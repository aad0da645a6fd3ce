"""What the text of one cell looks like."""

import re
from functools import lru_cache

MISSING = {"", "-", "--", "–", "—", ".", "?", "na", "n/a", "#n/a", "<na>", "null", "none"}
MISSING |= {"missing", "nan", "-nan", "nan(ind)", "-nan(ind)"}
GAPS = " \u00a0\u202f\u2009'’"  # between thousands, in any country


def _number(decimal: str, thousands: str) -> str:
    whole = rf"[1-9]\d{{0,2}}(?:[{thousands}{GAPS}]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}|\d+"
    digits = rf"(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return rf"[-+−]?(?:(?:{digits})(?:[eEdD][-+−]?\d+)?|[iI]nf(?:inity)?|INF)"


NUMBER = {".": re.compile(_number(".", ","), re.A), ",": re.compile(_number(",", "."), re.A)}

FORMULA = re.compile(r"=[-+($\w].*")

MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*"
_BETWEEN = r"(?!(?<=\d)\d)(?:st|nd|rd|th)?[-/., ]{0,3}"
DATE = re.compile(
    rf"(?=.{{0,15}}{_MONTH}|\d{{4}}[-/.]\d+[-/.]|\d+[-/.]\d+[-/.]\d\d)"  # not 1 2 3, nor 1.2.3
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |[a-z]+, )?"
    rf"(\d{{4}}|\d\d?|{_MONTH}){_BETWEEN}(\d\d?|{_MONTH}){_BETWEEN}(\d{{4}}|\d\d?)"
    r"(?:[T, ]+(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?) ?(?:Z|UTC|[-+]\d\d:?\d*)?)?",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def kind(cell: str) -> str:
    """One of "missing", "number", "date" and "text"."""
    if cell.lower() in MISSING:
        return "missing"
    if NUMBER["."].fullmatch(cell) or NUMBER[","].fullmatch(cell) or FORMULA.fullmatch(cell):
        return "number"
    return "date" if DATE.fullmatch(cell) else "text"


def is_data(cell: str) -> bool:
    return kind(cell) in ("number", "date")
