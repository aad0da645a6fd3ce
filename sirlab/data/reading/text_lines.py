"""From the bytes of a text file to lines, and from a line to its cells."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice, pairwise
from pathlib import Path

from sirlab.data.reading.cell_text import is_data
from sirlab.data.reading.printed_rows import as_plain_rows, require_every_row
from sirlab.ode.error_messages import warn

ONE_COLUMN, IN_WORKBOOK = "\x02", "\x03"  # separators that no file has
TOP = 200  # the header is among this many lines that are not comments
SCALE = r"1\.0+e([-+]\d+) \*"  # MATLAB prints a common factor above a matrix
COMMENT = rf"#(?![A-Z/0]{{3}})|//|%|```|>|{SCALE}|\w++ =$"  # but #N/A is a cell, from Excel
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decoded(content: bytes, encoding: str | None) -> str:
    encoding = encoding or next((e for mark, e in MARKS.items() if content.startswith(mark)), None)
    start = content[:2000]
    if not encoding and start.count(0) > len(start) / 4:  # Half of UTF-16's bytes are 0.
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except (UnicodeError, LookupError):
        if encoding:
            raise ValueError(f"It is not text in the encoding {encoding}.") from None
        text = _guessed(content)
    if "\0" in text.rstrip("\0"):
        raise ValueError("It is not a text file or a workbook. Save the table as .csv or .xlsx.")
    return text.replace("\ufeff", "").rstrip("\0\x1a")


def _guessed(content: bytes) -> str:
    """Digits are the same in every Windows code page, so only the words can come out wrong."""
    text = content.decode("utf-8", errors="replace")
    if len(re.findall(r"[^\0-\x7f]", text)) < 3 * text.count("\ufffd"):  # Over a third are bad.
        text = content.decode("cp1252", errors="replace")
    if "\0" not in text and (word := re.search(r"[^\0-\x7f]{3,}|\w*[ƒ\ufffd]\w*", text)):
        warn(f'Words such as {word[0]!r} look garbled. Name the encoding, as in encoding="cp1251".')
    return text


def read_cells(path: Path) -> tuple[list[list[str]], str]:
    """The rows of a CSV file as text, since an id such as 007 is no number, and its separator."""
    try:
        text = decoded(path.read_bytes(), None)
        lines = re.sub(r'"[^"]*"', "text", text).splitlines()  # a quoted cell may hold anything
        separator = find_separator([x for x in lines if x.strip()], ",;\t") or ","
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
        rows = [[cell.strip() for cell in row] for row in reader]
    except (OSError, ValueError, csv.Error) as error:
        reason = getattr(error, "strerror", error)
        raise ValueError(f"Cannot read {path} as CSV: {reason}") from None
    return [row for row in rows if any(row)], separator


def find_separator(lines: list[str], choices: str) -> str | None:
    """The one that best cuts the lines into even rows, or None for a single column."""
    sample = lines[:: max(1, len(lines) // 50)]  # About 50 lines are enough, and quick.
    scores = {x: _score([split(line, x) for line in sample], x) for x in choices}
    return max(scores, key=lambda x: scores[x]) if any(scores.values()) else None


def _score(rows: list[list[str]], separator: str) -> float:
    wide = [row for row in rows if len(row) > 1]
    if len(wide) <= sum(len(row) == 1 and is_data(row[0]) for row in rows):
        return 0
    width, even = Counter(map(len, wide)).most_common(1)[0]
    cells = [cell for row in wide for cell in row if cell]
    # Numbers that come out whole speak for a separator. So does a header that fits every row.
    data = sum(is_data(x) and not x.endswith(",") for x in cells) / max(len(cells), 1)
    start = rows.index(wide[0])
    is_block = even == len(wide) >= len(rows) / 2 and rows[start : start + even] == wide
    has_names = any(map(str.isalpha, "".join(wide[0]))) and not any(map(is_data, wide[0]))
    is_headed = is_block and has_names and (data > 0 or even == len(rows))
    score = (len(wide) + even) / len(rows) * (0.1 + data)
    return score + 2 if is_headed and separator != " " else score


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells] or [""]


def table_lines(text: str, decimal: str | None) -> tuple[list[str], str]:
    """The lines, each holding a whole row or none, and what separates their cells."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if _is_from_r(lines[:100]):  # Both programs show their marks near the top.
        lines = [re.sub(r"^\s*(#[>#])?( *\[\d+,\])?", "", line) for line in lines]
    if any(re.match(r"\s*Columns \d+ through \d", line) for line in lines[:20]):
        raise ValueError(
            "MATLAB printed it in parts. Save it with writematrix, a row for each time."
        )
    if "..." in text:
        require_every_row(lines)
    lines = as_plain_rows(lines, sampled(lines))
    sample = [line for line in sampled(lines) if line.strip()]
    sample = [line for line in sample if not re.match(COMMENT, line.lstrip())] or sample
    # Given decimal=",", commas separate cells only if one of them cannot be a decimal mark.
    are_decimal = decimal == "," and not re.search(r"\D,|,\D|,\d+,", "\n".join(sample))
    separator = find_separator(sample, "\t;| " if are_decimal else "\t;,| ")
    if not separator or _is_one_column(sample, decimal):
        separator = ONE_COLUMN
    if '"' in text:
        _join_quoted(lines, separator)
    return lines, separator


def sampled(lines: list[str]) -> list[str]:
    """The table's first few lines, and some from all the way down. Titles would outvote them."""
    filled = (i for i, line in enumerate(lines) if line.strip() and not re.match(COMMENT, line))
    top = list(islice(filled, TOP + 2))
    pairs = enumerate(pairwise(_is_like_a_row(lines[i]) for i in top))
    first_row = next((n for n, pair in pairs if all(pair)), 0)
    lines = lines[top[first_row - 1] :] if first_row else lines  # The line above may be the header.
    return lines[:30] + lines[30 :: max(1, len(lines) // 50)]


def _is_like_a_row(line: str) -> bool:
    """A title is mostly words, and has a space after each comma or semicolon."""
    words = line.split()
    return bool(re.search(r"[,;]\S|[\t|]", line)) or sum(map(is_data, words)) > len(words) / 2


def _is_from_r(lines: list[str]) -> bool:
    """R puts #> or ## before what it prints, and [1,] before the rows of a matrix."""
    printed = sum(bool(re.match(r"\s*(#>.*\d|(## *)?\[\d+,\])", line)) for line in lines)
    plain = sum(bool(re.fullmatch(r"[^#(\[=<]*\d[^(=<]*", line)) for line in lines)  # nor code
    return printed > plain or (not plain and any(line.startswith("## ") for line in lines))


def _is_one_column(lines: list[str], decimal: str | None) -> bool:
    """Under a one-word header, 1,5 is one number or two."""
    if len(lines) < 2 or not re.fullmatch(r'"?[^\W\d]\w*"?', lines[0].strip()):
        return False
    if not all(re.fullmatch(r"-?\d+(,\d+)?", line.strip()) for line in lines[1:]):
        return False
    if decimal is None and (both := next((line for line in lines if "," in line), None)):
        raise ValueError(
            f"The header names one column, but the row {both!r} may hold two. Name both, or "
            'give decimal="," if it is one number.'
        )
    return True


def _join_quoted(lines: list[str], separator: str) -> None:
    """Move a quoted cell that runs over several lines into the first of them."""
    for i in [i for i, line in enumerate(lines) if line.count('"') % 2]:
        if re.match(COMMENT, lines[i].lstrip()):
            continue
        rest = (lines[j] + "\n" for j in range(i, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            next(reader)
        except csv.Error:
            raise ValueError(f"Row {i + 1} opens a quotation mark that is never closed.") from None
        end = i + reader.line_num
        lines[i:end] = ["\n".join(lines[i:end])] + [""] * (end - i - 1)
