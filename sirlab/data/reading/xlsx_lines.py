"""From an xlsx workbook to lines of text, which are then read as a CSV file's are."""

import io
import warnings
import zipfile
from decimal import Decimal

import openpyxl

from sirlab.data.reading.cell_text import is_data
from sirlab.data.reading.text_lines import IN_WORKBOOK

MAX_UNPACKED = 200_000_000  # These bytes are held in memory, however small the zipped file.


def workbook_lines(content: bytes, sheet: str | None) -> list[str]:
    try:
        unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            sheets = _sheets(content) if unpacked <= MAX_UNPACKED else {}
    except Exception:
        raise ValueError("It is damaged or not a workbook. Save it as .xlsx or .csv.") from None
    if unpacked > MAX_UNPACKED:
        raise ValueError(f"It unpacks to {unpacked:,} bytes. Keep within {MAX_UNPACKED:,}.")
    if sheet is not None and sheet not in sheets:
        raise ValueError(f"It has no sheet {sheet!r}, only {', '.join(map(repr, sheets))}.")
    tables = [name for name in sheets if any(sum(map(is_data, row)) > 1 for row in sheets[name])]
    if sheet is None and len(tables) > 1:
        raise ValueError(
            f"The sheets {', '.join(map(repr, tables))} all hold tables. Choose one, as in "
            f"sheet={tables[0]!r}."
        )
    rows = sheets[sheet or tables[0]] if sheet or tables else next(iter(sheets.values()), [])
    width = max(map(len, rows), default=0)
    return [IN_WORKBOOK.join(map(_quoted, row + [""] * (width - len(row)))) for row in rows]


def _sheets(content: bytes) -> dict[str, list[list[str]]]:
    """The cells as text. A formula whose value was never stored is given as the formula."""
    stored, typed = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values).worksheets
        for values in (True, False)
    )
    for sheet in stored + typed:
        sheet.reset_dimensions()  # some programs state the wrong size
    return {
        sheet.title: [
            [_as_text(cell.value, cell.data_type, x) for cell, x in zip(row, typed_row)]
            for row, typed_row in zip(sheet.rows, typed_sheet.values)
        ]
        for sheet, typed_sheet in zip(stored, typed)
    }


def _as_text(value: object, data_type: str, typed: object) -> str:
    if value is None and data_type == "n":
        value = getattr(typed, "text", typed)  # an array formula is an object
    if value is None or data_type == "e":  # an error such as #DIV/0! is a gap, as in pandas
        return ""
    if isinstance(value, float):
        # A true number has no decimal mark to doubt, so write it with none: 1.234 as 1234e-3.
        sign, digits, exponent = Decimal(repr(value)).as_tuple()
        return f"{'-' if sign else ''}{''.join(map(str, digits))}e{exponent}"
    return str(value).strip()


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if set(cell) & set('"\r\n') else cell
