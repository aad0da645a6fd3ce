"""A textbook's table has working beside y: slopes, trial values, exact values and errors."""

import re
import unicodedata
from collections.abc import Hashable

WORKING = re.compile(
    r"""(?ix) (h\W?)?f(_?\W?[nijk\d]\W?|\ ?\(.*\))?(\.\d+)?  # f, f_n, f(x, y), h*f
    | [km]_?\d.* | .*[a-z]['′*].* | d\w+/d\w+ | Δ.* | .*[nijk]\ ?\+\ ?1.*  # k1, y', y*, y_{n+1}
    | \|.*\| | .*(slope|predict|exact|true|actual|analytic|err(or|\b)).*"""
)


def working_columns(headings: list[Hashable], names: tuple[str, ...]) -> list[Hashable]:
    """Those that hold working. An equation's own name is never taken for one."""
    text = {x: unicodedata.normalize("NFKC", str(x)) for x in headings if x not in names}
    working = [x for x in text if WORKING.fullmatch(text[x])]
    # Books write the true value as y(x_n) beside y_n, or as y_i beside w_i.
    letters = [re.sub(r"[_{}]|[nijk]\}?$", "", text[x]) for x in text]
    true_value = r"y\W?[nijk]?\W?|y_[nijk]|y\b.*\(.*" if "w" in letters else r"y ?\(.*"
    if not names and ("w" in letters or "y" in letters):
        working += [x for x in text if x not in working and re.fullmatch(true_value, text[x])]
    return working


def as_plain_text(text: str) -> str:
    """The text with no comma in the heading f(x, y), and with a full last row."""
    if text.count("\n") > 1000:  # It is a program's output, and searching it would be slow.
        return text
    text = re.sub(r"(?<![^\W_h])f ?\([^()\n]*,[^()\n]*\)", "f", text)
    lines = text.rstrip().split("\n")
    header = next((line.split() for line in lines if re.search(r"[^\W\d_]", line)), [])
    last, first_working = lines[-1].split(), working_columns([*header], ())[:1]
    # The last row needs no slopes. Spaces do not show which cells are empty, so none is used
    # from the first column of working on.
    if first_working and re.fullmatch(r"[-+\d.eE ]+", lines[-1].rstrip()):
        used = header.index(str(first_working[0]))
        if used <= len(last) < len(header) == len(lines[-2].split()):
            return "\n".join([*lines[:-1], " ".join(last[:used] + ["-"] * (len(header) - used))])
    return text
