"""The words round a typed number: its unit, a percent sign, "about", "thousand"."""

import re

from sirlab_course.checks.answers.unpack_containers import Unreadable

TIMES = {
    "second": "seconds?|secs?|s",
    "minute": "minutes?|mins?",
    "hour": "hours?|hrs?|h",
    "day": "days?|d",
    "week": "weeks?|wks?",
    "month": "months?|mos?",
    "year": "years?|yrs?|y",
}
ANY_TIME = "|".join(TIMES.values())
ANY_RATE = rf"(1 ?/ ?|/ ?|per |an? )({ANY_TIME})|({ANY_TIME})\^(-1|\(-1\)|\{{-1\}})"
NOT_COUNTS = rf"{ANY_TIME}|{ANY_RATE}|share|percent"
SCALES = {"hundred": 1e2, "thousand": 1e3, "k": 1e3, "million": 1e6, "billion": 1e9}
SMALL_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
ORDINALS = ["zeroth", "first", "second", "third", "fourth", "fifth"]
COUNTED = (
    r"people|(person|pupil|student|boy|animal|hen|computer|passenger|individual|spreader|case"
    r"|infection|dose|vaccine|bed|run|halving|bisection|iteration|step|evaluation|eval|call)s?"
    r"|children|villagers|contacts"
)
# Words after a number that leave its meaning as it is.
REMARKS = (
    r"(to )?\d ?(d\.? ?p|s\.? ?f|decimals?( places?)?|sig\w*\.? (fig|digit)\w*)"
    r"|per (case|step|person|pupil|boy|unit( of)? \w+)"
    r"|at (once|most|least|the peak)|in (all|total|bed)"
    r"|of f|or so|ill|sick|infected|infectious|susceptibles?|recovered|immune|new|further"
    r"|(after|from) the start|are|function|apart|each|long"
    r"|order|approx\w*|roughly|rounded|exactly|chance"
)
OPENINGS = (
    r"the|about|approx\w*\.?|roughly|around|nearly|exactly|after|on|every|at (most|least)|order"
)


def without_words(text: str, unit: str | None) -> tuple[str, float]:
    """The mathematics in the text, and what its words multiply it by.

    >>> without_words("about 8 million people", "people")
    ('8', 1000000.0)
    """
    text = re.sub(rf"(?i)^(({OPENINGS}) )+", "", text)
    text = re.sub(r"(?i)^(day|week|month|year) ([\d.,]+)$", r"\2 \1", text)
    scale, is_rate = 1.0, False
    while True:
        text = text.rstrip(" .")
        if found := _ending(text, REMARKS) or _ending(text, _own_unit(unit)):
            pass
        elif found := _ending(text, COUNTED):
            if unit and not is_rate and re.fullmatch(NOT_COUNTS, unit):
                raise _wrong_unit(found["words"], unit)
        elif found := _ending(text, "%|per ?cent"):
            scale *= _percent(unit)
        elif found := _ending(text, "|".join(SCALES)):
            scale *= SCALES[found["words"].lower()]
        elif found := _ending(text, ANY_RATE):
            _require(f"per {_time_in(found['words'])}", unit)
            is_rate = True  # "3 people per day" is one, and "3 people" is not.
        elif found := _ending(text, ANY_TIME):
            _require(f"{_time_in(found['words'])}s", unit)
        else:
            return _in_figures(text), scale
        text = text[: found.start()]


def formula_without_unit(formula: str, unit: str | None) -> str:
    """A formula without its unit. That must be spelled out, since h may be one of its symbols."""
    formula = re.sub(rf"(?i)^(({OPENINGS}) )+", "", formula.rstrip(". "))
    words = "seconds?|days?|hours?|weeks?|years?|people|pupils|cases"
    if unit and len(unit) > 3:  # A shorter one could be a product of symbols.
        words += f"|{_own_unit(unit)}"
    found = re.search(rf"( per | ?/ ?| )({words})$", formula)
    if not found:
        return formula
    without_words(f"2{found[0]}", unit)  # refuses a unit that does not fit
    return formula[: found.start()]


def _own_unit(unit: str | None) -> str:
    """A pattern for a unit of the author's own, such as "metres", or one that never matches."""
    if not unit or re.fullmatch(NOT_COUNTS, unit):
        return "(?!)"
    return re.escape(unit) + ("?" if len(unit) > 3 and unit.endswith("s") else "s?")


def _ending(text: str, words: str) -> re.Match[str] | None:
    """These words at the end of the text, perhaps in brackets, and with something before them."""
    # A word does not begin inside another, nor "1/day" inside the number 0.61.
    start = r"(?:(?<=\S) |(?<=[\d)])(?!\d)|(?<=[a-z])(?=/))"
    pattern = rf"{start}(?P<bracket>[(\[])?(?P<words>{words})\.?(?(bracket)[)\]])$"
    # No unit has 50 characters, and searching all of a long text is slow.
    return re.compile(pattern, re.IGNORECASE).search(text, max(0, len(text) - 50))


def _time_in(words: str) -> str:
    return next(time for time, forms in TIMES.items() if re.search(rf"(?i)\b({forms})\b", words))


def _percent(unit: str | None) -> float:
    if unit not in (None, "", "share", "percent"):
        raise _wrong_unit("percent", unit)
    return 1 if unit == "percent" else 0.01


def _require(typed: str, unit: str | None) -> None:
    if typed not in (("days", "per day") if unit is None else (unit,)):
        raise _wrong_unit(typed, unit)


def _wrong_unit(typed: str, unit: str | None) -> Unreadable:
    if unit is None:
        advice = "Give the number alone, in the unit that the question asks for."
    elif unit in ("", "share", "percent"):
        advice = "This asks for a number that has no such unit."
    else:
        advice = f"This asks for {'a rate' if unit.startswith('per ') else 'a number of'} {unit}."
    return Unreadable(f'Your unit is "{typed}". {advice}')


def _in_figures(text: str) -> str:
    word = text.lower().removesuffix("-order")
    for words in (SMALL_NUMBERS, ORDINALS):
        if word in words:
            return str(words.index(word))
    return re.sub(r"(?<=\d)(st|nd|rd|th)(-order)?$", "", text)
