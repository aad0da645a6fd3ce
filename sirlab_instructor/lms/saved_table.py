"""A table of text, and the way in which it was saved, so that it can be saved that way again."""

import codecs
import io
import re
import warnings
from dataclasses import dataclass, replace
from pathlib import Path

import openpyxl

from sirlab.data.reading.text_lines import decoded, read_cells

Row = list[str]

# What else makes a cell quoted: nothing in Canvas, a space in Moodle, and anything in Blackboard.
QUOTE_RULES = ["(?!)", r"\s", ""]
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True)
class Style:
    suffix: str = ".csv"
    byte_order_mark: bytes = b""
    encoding: str = "utf-8"
    separator: str = ","
    line_end: str = "\n"
    quote_rule: str = QUOTE_RULES[0]

    def line(self, row: Row) -> str:
        needs_quotes = re.compile(rf'["\r\n{self.separator}]|{self.quote_rule}')
        cells = ['"' + x.replace('"', '""') + '"' if needs_quotes.search(x) else x for x in row]
        return self.separator.join(cells) + self.line_end

    def encode(self, rows: list[Row]) -> bytes:
        return self.byte_order_mark + "".join(map(self.line, rows)).encode(self.encoding, "replace")


def read_sheet(path: Path) -> tuple[list[Row], Style]:
    """Rows of one length. A workbook has the style of plain CSV, since no site takes one back."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ValueError(f"Cannot read {path}: {error.strerror}") from None
    if content.startswith(b"PK\3\4"):
        rows, style = _workbook_rows(path, content), Style()
    else:
        rows, separator = read_cells(path)
        style = _style(path, content, separator, rows)
    rows = [row for row in rows if any(row) and not row[0].startswith("#")]
    width = max((i + 1 for row in rows for i, cell in enumerate(row) if cell), default=0)
    return [(row + [""] * width)[:width] for row in rows], style


def _workbook_rows(path: Path, content: bytes) -> list[Row]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            sheets = openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets
    except Exception:
        raise ValueError(f"Cannot read {path} as a workbook. Save it as .xlsx or .csv.") from None
    tables = ([[_as_text(x) for x in row] for row in sheet.values] for sheet in sheets)
    return next((rows for rows in tables if any(map(any, rows))), [])


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def _style(path: Path, content: bytes, separator: str, rows: list[Row]) -> Style:
    text = decoded(content, None)
    mark = next((mark for mark in BYTE_ORDER_MARKS if content.startswith(mark)), b"")
    was_utf8 = text.isascii() or text.encode() in content or b"\0" in content
    encoding = BYTE_ORDER_MARKS.get(mark, "utf-8" if was_utf8 else "cp1252")
    line_end = "\r\n" if re.match(r"[^\r\n]*\r\n", text) else "\n"
    style = Style(path.suffix or ".csv", mark, encoding, separator, line_end)
    styles = [replace(style, quote_rule=rule) for rule in QUOTE_RULES]
    return next((x for x in styles if rows and x.line(rows[0]).strip() in text), style)
