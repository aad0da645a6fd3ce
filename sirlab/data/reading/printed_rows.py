"""Rows as `print` shows them: in brackets, with a name before each number, or cut short."""

import re
from collections import Counter

NUMBER = r"[-+]?(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?|nan|inf)"
BRACKETS = re.compile(r"(?:array|np\.(?:float|int)\d+)?[(\[]|[)\]]")
NUMBERS = re.compile(rf" *+(?:{NUMBER}(?:,? ++|,?$))++")
NAMED = re.compile(rf"([^\W\d]\w*+)(?:\(t\))?(?: *[=:] *| +)({NUMBER})(?:[\s,;:|]++|$)")


def as_plain_rows(lines: list[str], sample: list[str]) -> list[str]:
    """The lines with bare numbers, if most of the sample were printed in one of these ways."""
    sample = [line for line in sample if re.search(r"\d", line)]
    if sum(map(_is_in_brackets, sample)) > len(sample) / 2:
        return [BRACKETS.sub(" ", line).replace(",", " ") for line in lines]
    for names, count in Counter(map(_names, sample)).most_common(1):
        if len(names) > 1 and count > len(sample) / 2:
            named = [_names(line) == names for line in lines]
            rows = [NAMED.sub(r"\2 ", x) if is_row else x for x, is_row in zip(lines, named)]
            rows.insert(named.index(True), " ".join(names))
            return rows
    return lines


def require_every_row(lines: list[str]) -> None:
    """pandas and NumPy print dots in place of the middle of a long table."""
    for i, line in enumerate(lines[1:-1], 1):
        is_dots = "..." in line and not line.strip(". ,") and line.count(",") < 2
        if is_dots and all(re.search(r"\d", lines[j]) for j in (i - 1, i + 1)):
            raise ValueError(
                f"Line {i + 1} has dots in place of some rows. Print every row, as with "
                "print(df.to_string()) or a loop over the rows."
            )


def _is_in_brackets(line: str) -> bool:
    line = line.strip(" ,")
    is_closed = line.endswith(("]", "])")) or (line.startswith("(") and ", " in line)
    return is_closed and bool(NUMBERS.fullmatch(BRACKETS.sub("", line)))


def _names(line: str) -> tuple[str, ...]:
    """The names in a line such as "t=0.5, S=990.0". Empty for any other line."""
    # No printed row has 1000 characters, and the pattern is slow on a line that long.
    if not re.search("[=:]", line) or len(line) > 1000 or NAMED.sub("", line).strip():
        return ()
    return tuple(name for name, _ in NAMED.findall(line))
