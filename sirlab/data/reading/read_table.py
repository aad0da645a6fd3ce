"""Reading tables as people really save them. What could be read in two ways is refused."""

import csv
import math
import re
from decimal import Decimal
from pathlib import Path

import pandas as pd

from sirlab.data.reading.cell_text import is_data
from sirlab.data.reading.column_values import TO_PYTHON, converted
from sirlab.data.reading.header_and_rows import Layout
from sirlab.data.reading.named_columns import parsed, shown_mark, turned
from sirlab.data.reading.text_lines import COMMENT, IN_WORKBOOK, SCALE, decoded, table_lines
from sirlab.ode.error_messages import warn

MAX_BYTES = 200_000_000  # The whole file is held in memory, several times over.


def read_table(
    path: str | Path,
    *,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
) -> pd.DataFrame:
    """Read a CSV, TSV, space-separated or xlsx file of up to 200 MB.

    Numbers become floats, dates become timestamps, and empty cells are NaN. With no header the
    columns are named 0, 1, 2, ... Titles, comments, units and totals are left out, and listed in
    `table.attrs["left_out"]`. A column with a word among its numbers stays text, with a warning.

    The options are needed only when a ValueError or a warning asks for one.

    Parameters
    ----------
    decimal : "." or ",", where 1,234 could be either of two numbers
    dayfirst : True if 01/02/2020 is in February, False if it is in January
    encoding : such as "cp1251", for text that is neither Unicode nor Western European
    sheet : the name of a sheet, for a workbook with several tables
    transpose : True for a file with a column for each date. Each row becomes a column.
    """
    path = Path(path).expanduser()
    try:
        content = _content(path)
        if content.startswith(b"PK\x03\x04"):
            from sirlab.data.reading.xlsx_lines import workbook_lines  # openpyxl is slow to import

            lines, separator = workbook_lines(content, sheet), IN_WORKBOOK
        else:
            lines, separator = table_lines(decoded(content, encoding), decimal)
        return _table(Layout(lines, separator), decimal, dayfirst, transpose)
    except (ValueError, csv.Error) as reason:
        raise ValueError(f"Cannot read {path.name}. {reason}") from None


def read_pasted(
    text: str, *, decimal: str | None = None, dayfirst: bool | None = None
) -> pd.DataFrame:
    """Read a table from its text, as `read_table` reads one from a file."""
    try:
        lines, separator = table_lines(text.replace("\ufeff", ""), decimal)
        return _table(Layout(lines, separator), decimal, dayfirst, transpose=False)
    except (ValueError, csv.Error) as reason:
        raise ValueError(f"Cannot read the table. {reason}") from None


def _content(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise ValueError(f"There is no such file in {path.resolve().parent}.")
        if (size := path.stat().st_size) > MAX_BYTES:
            raise ValueError(f"It has {size:,} bytes. Cut it to the limit of {MAX_BYTES:,}.")
        content = path.read_bytes()
    except OSError as error:
        raise ValueError(f"{error.strerror}. Is it open in another program?") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("It is an old or locked Excel file. Save it as .xlsx or .csv.")
    return content


def _table(
    layout: Layout, decimal: str | None, dayfirst: bool | None, transpose: bool
) -> pd.DataFrame:
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", but it is {decimal!r}.')
    mark = decimal or shown_mark(layout)
    table, had_numbering = parsed(layout, mark)
    table = converted(table, layout.separator, mark, decimal, dayfirst)
    left_out = {i: layout.shown(i) for i in layout.left_out}
    for i, line in left_out.items():
        if scale := re.fullmatch(SCALE, line):
            table = _scaled(table, int(scale[1]), i + 1)
            left_out[i] += " (the numbers were multiplied by it)"
        elif _may_be_missed(layout, i, table, mark or "."):
            warn(f"Line {i + 1} was left out, as it seems not to be a row of data: {line!r:.80}.")
    if transpose:
        table = converted(turned(table), layout.separator, mark, decimal, dayfirst)
    table = table.reset_index(drop=True)
    table.attrs["left_out"] = [f"line {i + 1}: {line}" for i, line in left_out.items()]
    if had_numbering:
        table.attrs["left_out"].append("column 1: the numbers of the rows")
    return table


def _scaled(table: pd.DataFrame, power: int, row: int) -> pd.DataFrame:
    """Shifted in decimal, so that 0.9988 becomes 998.8 and not 998.8000000000001."""
    if row > table.index[0] or table.select_dtypes(float).shape != table.shape:
        raise ValueError(f"Row {row} has a factor for only some of the cells. Give one matrix.")
    return table.map(lambda x: float(Decimal(repr(float(x))).scaleb(power)))


def _may_be_missed(layout: Layout, i: int, table: pd.DataFrame, mark: str) -> bool:
    """Whether a line that was left out has the form of a row, and is not just the columns' sum."""
    row = layout.cells(i)
    numbers = [cell for cell in row if is_data(cell)]
    if len(row) != layout.width or len(numbers) < max(len(layout.kinds) - 1, 1):
        return False
    if re.match(COMMENT, layout.lines[i].lstrip()) or (i < layout.rows[0] and layout.words(row)):
        return False
    sums = table.select_dtypes("number").sum()
    values = pd.to_numeric([x.translate(TO_PYTHON[mark]) for x in numbers], errors="coerce")
    # A total that was printed with seven digits is within 1e-6 of the sum.
    return not any(math.isclose(x, total, rel_tol=1e-6) for x in values for total in sums)
