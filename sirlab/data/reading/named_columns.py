"""From the rows' lines to named columns, by pandas' parser."""

import io
from collections import Counter

import numpy as np
import pandas as pd

from sirlab.data.reading.cell_text import NUMBER, kind
from sirlab.data.reading.header_and_rows import Layout

Name = str | int
PANDAS = tuple(map(int, pd.__version__.split(".")[:2]))
EXACT = {"float_precision": "round_trip"}  # or older parsers may get the last digit wrong


def shown_mark(layout: Layout) -> str | None:
    """The decimal mark, if some of the rows show it. 1,234 does not, but 0,5 does."""
    rows = layout.rows[:: max(1, len(layout.rows) // 50)]  # A sample of about 50 is quick.
    cells = {cell for i in rows for cell in layout.cells(i) if "." in cell or "," in cell}
    fits = {tuple(mark for mark in NUMBER if NUMBER[mark].fullmatch(x)) for x in cells}
    shown = [marks[0] for marks in fits if len(marks) == 1]
    if not shown and layout.separator == ",":
        return "."
    return shown[0] if len(shown) == 1 else None


def parsed(layout: Layout, mark: str | None) -> tuple[pd.DataFrame, bool]:
    """The columns, indexed by row in the file, and whether one of row numbers was left out.

    A column is text unless it is plainly numbers with this decimal mark.
    """
    names = layout.names
    table = _by_pandas(layout, max(layout.width, len(names)), mark)
    labels = table[0]
    is_whole = labels.dtype == float and (labels % 1 == 0).all()
    counts_rows = is_whole and labels.iloc[0] in (0, 1) and (labels.diff().iloc[1:] == 1).all()
    lacks_name = names and len(names) == layout.width - 1 and table[len(names)].notna().any()
    if lacks_name and (labels.iloc[0] == 1 if layout.separator == "," else labels.is_unique):
        names, counts_rows = ["", *names], is_whole  # R's row names
    width = len(names) or layout.width
    doubtful = table.iloc[:, width:].notna().any(axis=1)
    if layout.separator == " ":
        doubtful |= table[width - 1].isna()
    _require_width(layout, (table.index[doubtful] - 1).tolist(), width)

    names = names or [""] * width
    kept = [i for i, name in enumerate(names) if name or table[i].notna().any()]
    has_numbering = any(names) and not names[0] and counts_rows and len(kept) > 1
    kept = kept[1:] if has_numbering else kept
    titles = _unique([names[i] or place for place, i in enumerate(kept)])
    return table[kept].set_axis(titles, axis=1), bool(has_numbering)


def _by_pandas(layout: Layout, width: int, mark: str | None, trim: bool = False) -> pd.DataFrame:
    # A first row of gaps tells pandas the width, and makes floats of whole numbers.
    lines = [layout.separator.join(["NA"] * width)] + [layout.lines[i] for i in layout.rows]
    try:
        table = pd.read_csv(
            io.BytesIO("\n".join(lines).encode(errors="replace")),
            sep=r"\s+" if layout.separator == " " else layout.separator,
            header=None,
            usecols=range(width) if trim else None,
            decimal=mark or "\x01",
            skipinitialspace=True,
            skip_blank_lines=False,
            low_memory=False,
            **(EXACT if PANDAS < (3, 1) else {}),
        ).iloc[1:]
    except pd.errors.ParserError:
        if trim:
            raise ValueError("A quotation mark is opened and never closed.") from None
        _require_width(layout, layout.rows, width)
        return _by_pandas(layout, width, mark, trim=True)  # the cells too many were empty
    if len(table) != len(layout.rows):
        raise ValueError("A quotation mark is opened and not closed in the same row.")
    return table.set_axis(pd.Index(np.fromiter(layout.rows, int) + 1))


def _require_width(layout: Layout, rows: list[int], width: int) -> None:
    for i in rows:
        row = layout.cells(i)
        # With spaces, a short row does not say which cell is missing. Elsewhere it is the last.
        if any(row[width:]) or (len(row) < width and layout.separator == " "):
            advice = " If a cell has a comma in it, put it in quotation marks."
            raise ValueError(
                f"Row {i + 1} has {len(row)} cells, and the table has {width}: "
                f"{layout.shown(i)!r:.80}.{advice if layout.separator == ',' else ''}"
            )


def _unique(names: list[Name]) -> list[Name]:
    """A repeated name becomes S, S.1, S.2, as in pandas."""
    seen: Counter[Name] = Counter()
    unique: list[Name] = []
    for name in names:
        name = " ".join(name.split()) if isinstance(name, str) else name
        while seen[name] and f"{name}.{seen[name]}" in names:
            seen[name] += 1
        unique.append(f"{name}.{seen[name]}" if seen[name] else name)
        seen[name] += 1
    return unique


def turned(table: pd.DataFrame) -> pd.DataFrame:
    """One row for each column that is named by a date, and one column for each row."""
    dates = [name for name in table if kind(str(name)) == "date"]
    if not dates:
        raise ValueError("transpose=True is for a file whose columns are named by dates.")
    labels = table.drop(columns=dates).select_dtypes(exclude=["number", "datetime"]).fillna("")
    names = [
        ", ".join(filter(None, map(str, row))) or f"row {n}" for n, *row in labels.itertuples()
    ]
    table = table[dates].T.set_axis(_unique(list(names)), axis=1).infer_objects()
    table.insert(0, "date", dates)
    return table.set_axis(range(1, len(dates) + 1))
