"""Finding the numbers in Markdown, TeX, code and outputs, with how finely each is written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
SCALES = {"thousand": 1e3, "million": 1e6, "billion": 1e9}
POWER = r"10(?:\^\{\s*[-−+]?\d+\s*\}|\^-?\d+|\*\*-?\d+|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
NUMBER = re.compile(
    rf"""(?<![\w.]) (?:(?P<power>{POWER}) |
    (?P<digits> (?:[1-9]\d{{0,2}} (?:(?:,|\{{,\}}|\\,|[_\u202f\u2009\u00a0])\d{{3}}(?!\d))+ | \d+)
        (?:\.\d+)? | \.\d+ )
    (?: \.?[eE](?P<exponent>[-+]?\d+) | \s*(?:\\times|\\cdot|×|·)\s*(?P<times>{POWER}) )? )
    (?P<percent> \$?(?:\s|\\,)?(?:\\?%|per\s?cent) )? (?:\s(?P<scale>thousand|million|billion))?
    (?!\d|\.\d)""",
    re.VERBOSE,
)
FENCE = re.compile(r"^ *(```+|~~~+)(.*?)^ *\1", re.DOTALL | re.MULTILINE)
LABELS = (
    "lesson|exercise|question|section|chapter|figure|fig\\.|table|equation|eq\\.|problem|example|"
    "homework|lecture|part|page|python|version|theorem|module"
)
# Numbers that name or count things on the page, and so cannot be results.
NOT_QUANTITIES = re.compile(
    rf"""`[^`\n]*` | !\[[^\]]*\] | \[[^\]\n]*\](?=\() | (?<=\])\([^)\n]*\) | https?://\S+
    | </?[a-zA-Z][^<>$\n]*> | <!--.*?--> | &\#?\w+;
    | ^[ >]*(?:\#+\ *(?:[\d.]+\ )?|\d+[.)]\ )
    | \b(?:{LABELS})s?\ \(?\w?[\d.]+[a-z]?(?:(?:,|\ and|\ or|\ to)\ \w?[\d.]+[a-z]?)*
    | (?<![\d.,}}])\b0\d\b(?!%) | \b[A-Z]\.\d+ | \b\d+(?:st|nd|rd|th|(?<=\d\d\d0)s)\b
    | \b\d{{4}}-\d\d-\d\d
    | (?<!\b10)\^(?:\{{[^{{}}.]*\}}|\d) | (?<=[a-zA-Z}}])_(?:\{{[^{{}}]*\}}|\d)
    | \\(?:tag|label|hspace|vspace)\{{[^}}]*\}} | \\\\\[[^\]]*\]""",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
HEDGE = re.compile(
    r"(about|around|roughly|approx\w*|near\w*|almost|some|close to|≈|~|\\sim)[\s$*]*(\w+[\s$]+)?$",
    re.IGNORECASE,
)
YEAR = re.compile(
    r"(\b([Ii]n|[Ss]ince|until|[A-Z][a-z]+,?|al\.) \(?|[a-z] \(|(\(c\)|©) ?)\|(1[5-9]|20)\d\d$"
)


@dataclass(frozen=True)
class Number:
    text: str
    start: int
    value: float  # with no sign, since "falls by 3" quotes -3
    unit: float  # one in the last place that counts
    is_negative: bool
    is_percent: bool
    is_year: bool

    @property
    def digits(self) -> int:
        """How many it has, less any zeros at either end."""
        return len(str(round(self.value / self.unit)).rstrip("0"))

    def agrees_with(self, other: "Number", exactly: bool = False) -> bool:
        """Whether this is the other number, rounded. A share may be quoted as a percentage."""
        allowed = (0 if exactly else self.unit / 2) + 1e-12 * self.value
        if abs(self.value - other.value) <= allowed:
            return True
        scale = 100 if self.is_percent else 0.01
        return (
            self.is_percent != other.is_percent and abs(self.value - scale * other.value) <= allowed
        )


def numbers_in(text: str) -> Iterator[Number]:
    for match in NUMBER.finditer(text):
        digits = re.sub(r"[^\d.]", "", match["digits"] or "1")
        power = (match["power"] or match["times"] or "100")[2:].translate(SUPERSCRIPTS)
        exponent = int(match["exponent"] or re.sub(r"[^\d-]", "", power.replace("−", "-")))
        if abs(exponent) > 200 or len(digits) > 50:  # an id or a hash, which floats cannot hold
            continue
        scale = 10.0**exponent * SCALES.get(match["scale"], 1)
        before = text[max(0, match.start() - 30) : match.start()]
        unit = 10.0 ** -_decimals(digits, bool(HEDGE.search(before)))
        is_negative = bool(re.search(r"(^|[\s(\[=$,])[-−]$", before))
        yield Number(
            match[0].replace("$", ""),
            match.start(),
            float(digits) * scale,
            unit * scale,
            is_negative,
            bool(match["percent"]),
            bool(YEAR.search(f"{before}|{match[0]}")),
        )


def _decimals(digits: str, is_hedged: bool) -> int:
    """The zeros of "about 300" and of "120,000" only hold places, but those of "300" count."""
    if "." in digits:
        return len(digits.partition(".")[2])
    leading = digits.rstrip("0") or "0"
    is_rounded = is_hedged or (len(digits) > 4 and len(leading) > 1)
    return len(leading) - len(digits) if is_rounded else 0


def prose_of(markdown: str) -> str:
    """The text, with spaces in place of its code and its labels, so that no place in it moves."""

    def blank(match: re.Match[str]) -> str:
        return re.sub(r"[^\n]", " ", match[0])

    return NOT_QUANTITIES.sub(blank, FENCE.sub(blank, markdown))
