"""The many ways of typing a symbol or a number, brought to one."""

import re
import unicodedata

from sirlab_course.checks.answers.unpack_containers import Unreadable

LONGEST = 5000  # characters in a typed answer
SIGNS = str.maketrans("−–—‐×·⋅∙∗÷⁄∕≤≥≃≅~’", "----*****///<>≈≈≈'")
SUPERSCRIPTS = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+"
GREEK = "[α-ω]"
# Each pattern and what takes its place, in this order.
REWRITES = {
    r"\*\*": "^",
    r"\+/-": "±",
    r"([<>])=": r"\1",
    r"[=≈]=": "=",
    r"!=|=/=|<>|\\neq?\b": "≠",
    r"∞": "inf",
    r"√": " sqrt ",
    r"\b(sp|sympy)\.I\b": "j",
    r"\b(sp|sympy)\.E\b": "e",
    r"\b(np|numpy|sp|sympy|math|cmath)\.(?=[A-Za-z])": "",
    r"(?<=[\d.]) ?[xX] ?(?=10 ?\^)": "*",
    # LaTeX
    r"\$|\\(left|right|displaystyle)\b|\\[()\[\]!]": "",
    r"\\[,; ]": " ",
    r"\{,\}": ",",
    r"\\(cdot|times)": "*",
    r"\\pm": "±",
    r"\\approx\b": "=",
    r"\\leq?\b": "<",
    r"\\geq?\b": ">",
    r"\\infty": "inf",
    r"\\(?:math[a-z]+|text|operatorname)\{([^{}]*)\}": r" \1",
    r"_\{(\w+)\}": r"_\1",
    r"\\[dt]?frac ?(\d)(\d)": r"(\1/\2)",
    r"\\(?![dt]?frac)(?=[A-Za-z])": " ",
    r"\\%": "%",
}


def plain(text: str) -> str:
    """The text with ASCII operators, and with no LaTeX or names of modules.

    >>> plain("−1.2×10⁻³ + np.log(2)**2")
    '-1.2*10^(-3) + log(2)^2'
    """
    if len(text) > LONGEST:
        raise Unreadable(f"Your text has {len(text):,} characters. Give only the answer itself.")
    # These three come first, since Unicode's normal form would turn 10² into 102.
    text = re.sub(SUPERSCRIPTS, r"^(\g<0>)", text)
    text = re.sub(r"(?<!\d)(\d+) ?([¼-¾⅐-⅞])", r"(\1+\2)", text)
    text = re.sub(r"[¼-¾⅐-⅞]", r"(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text).translate(SIGNS)
    text = re.sub(r"[^\S\n]+", " ", text)
    for pattern, replacement in REWRITES.items():
        text = re.sub(pattern, replacement, text)
    return text.strip()


def spelling(name: str) -> str:
    r"""One spelling for a symbol's name.

    >>> [spelling(name) for name in ("R_0", "R₀", r"\mathcal{R}_{0}", "γ")]
    ['R0', 'R0', 'R0', 'gamma']
    """
    name = re.sub(r"\\math[a-z]+|[_{}\\]", "", unicodedata.normalize("NFKC", name))
    return re.sub(GREEK, lambda letter: _greek_name(letter[0]), name)


def _greek_name(letter: str) -> str:
    return unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")


def without_separators(text: str, too_large: float) -> str:
    """The text with each number written as Python writes it.

    Only a number like 1,619 has two readings. It is read as thousands unless that makes it
    `too_large` or more, a size that the question rules out.

    >>> without_separators("114,7 + 13 000 + 1.234,5 + 1,619", too_large=1e6)
    '114.7 + 13000 + 1234.5 + 1619'
    """
    text = re.sub(r"(?<=\d)[ '_](?=\d{3}(?!\d))", "", text)

    def rewritten(match: re.Match[str]) -> str:
        number = match[0]
        as_thousands = number.replace(",", "")
        fits_thousands = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", number)
        fits_decimal = re.fullmatch(r"(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+", number)
        if fits_thousands and (not fits_decimal or float(as_thousands) < too_large):
            return as_thousands
        return number.replace(".", "").replace(",", ".") if fits_decimal else number

    if re.search(r"(?i)(log|min|max|pow|round|rational|fraction|complex) ?\(", text):
        return text  # there a comma may stand between two arguments
    return re.sub(r"\d[\d.,]*\d", rewritten, text)
