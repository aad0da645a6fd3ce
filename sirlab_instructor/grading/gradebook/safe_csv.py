"""CSV files that a spreadsheet opens safely."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from sirlab.data.safe_writing import write_whole

Row = Mapping[str, str | float | None]
FORMULA = re.compile(r"(^|[;\t\r\n])(\s*[=+@-])")


def write_csv(path: Path, columns: list[str], rows: Sequence[Row], separator: str = ",") -> None:
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, delimiter=separator)
    writer.writeheader()
    writer.writerows({name: as_cell(x, separator) for name, x in row.items()} for row in rows)
    content = text.getvalue()
    # Excel needs the mark to read accents, and some other programs trip over it.
    write_whole(path, content.encode("ascii" if content.isascii() else "utf-8-sig", "replace"))


def as_cell(value: str | float | None, separator: str = ",") -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        # A spreadsheet would run =1+1 as a formula, also after a semicolon where that splits cells.
        return FORMULA.sub(r"\1'\2", value) if FORMULA.search(value) else value
    # Where cells end in semicolons, numbers have commas, and 1.5 would be the first of May.
    return f"{value:g}".replace(".", ",") if separator == ";" else f"{value:g}"


def as_text(cell: str) -> str:
    """Without the apostrophes that `as_cell` put in."""
    return re.sub(r"(^|[;\t\r\n])'(\s*[=+@-])", r"\1\2", cell) if "'" in cell else cell
