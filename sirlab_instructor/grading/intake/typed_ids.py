"""The ids and the assignment that a notebook's code names."""

import ast
import re

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.grading.code_analysis import without_prose

MAX_ID = 100
VALUE = r"""(?:"[^"\n]*"|'[^'\n]*'|[^;#\n])*"""
ID_LINE = re.compile(
    rf"(?:^|\A[ \t]+)student_id[ \t]*(?::[ \w]+)?=(?!=)({VALUE})(?:#.*|; *)?", re.MULTILINE
)
# As in homework.problem("hw2", student_id) and Draw("quiz", "ab123").
DRAW = re.compile(
    r"""\b(?:problem|Draw)\(\s*(?:assignment\s*=\s*)?["'](\w+)["']\s*"""
    r"""(?:,\s*(?:student_id\s*=\s*)?("[^"\n]*"|'[^'\n]*'|\w+))?"""
)
TEXT_VARIABLE = re.compile(r"""^(\w+) *= *("[^"\n]*"|'[^'\n]*'|\d+) *$""", re.MULTILINE)


def typed_ids(cells: list[str]) -> list[str]:
    """Every id in the code. The first is the one that the numbers were drawn for."""
    typed: list[str] = []
    drawn: list[str] = []
    variables: dict[str, str] = {}
    for code in map(without_prose, cells):
        found = [match for x in (ID_LINE, TEXT_VARIABLE, DRAW) for match in x.finditer(code)]
        for match in sorted(found, key=lambda match: match.start()):
            if match.re is TEXT_VARIABLE:
                variables[match[1]] = match[2]
            elif match.re is ID_LINE:
                variables["student_id"] = match[1]
                typed.append(_as_id(match[1]))
            elif given := match[2]:
                drawn.append(_as_id(variables.get(given, "") if given.isidentifier() else given))
    return list(dict.fromkeys(filter(None, drawn + typed)))


def assignments_named(cells: list[str]) -> list[str]:
    return [match[1] for code in cells for match in DRAW.finditer(without_prose(code))]


def _as_id(text: str) -> str:
    found = normal_id(sound(_literal(text.strip())))
    return found if len(found) <= MAX_ID and found.isprintable() else ""


def _literal(text: str) -> str:
    try:
        value = ast.literal_eval(text[: 4 * MAX_ID])
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        # The quotation marks were left out, or curled by a word processor.
        bare = re.fullmatch(r"""["'“”‘’]*([\w.@-]+)["'“”‘’]*""", text)
        return bare[1] if bare else ""
    return str(value) if isinstance(value, str | int) else ""


def sound(text: str) -> str:
    """JSON can hold half a character, which nothing can print or save."""
    return text.encode(errors="replace").decode()
