"""From columns of text to columns of numbers and dates."""

import re
from datetime import date

import pandas as pd

from sirlab.data.reading.cell_text import DATE, FORMULA, GAPS, MISSING, MONTHS, NUMBER, kind
from sirlab.ode.error_messages import warn

TO_PYTHON = {
    ".": str.maketrans("−dD", "-ee", GAPS + ","),
    ",": str.maketrans("−dD,", "-ee.", GAPS + "."),
}
ISO = re.compile(r"(?:\d{4}-\d\d-\d\d(?:[T ][\d:.]{5,}+Z?)?\n)*+")


class OddColumn(ValueError):
    """Why a column stays text."""


def converted(
    table: pd.DataFrame,
    separator: str,
    mark: str | None,
    decimal: str | None,
    dayfirst: bool | None,
) -> pd.DataFrame:
    columns, odd, unclear = {}, {}, {}
    for name, column in table.items():
        columns[name] = column = column.infer_objects()
        if column.dtype.kind in "fbM" or column.dropna().head(1).map(type).eq(bool).any():
            continue
        codes, texts = column.factorize()  # each different text is converted once
        first_rows = column.index[(codes >= 0) & ~pd.Index(codes).duplicated()]
        cells = pd.Series([str(x).strip() for x in texts.tolist()], first_rows, object, name)
        # 50 show the kind.
        kinds = [kind(cell) for cell in cells.iloc[:: max(1, len(cells) // 50)]]
        usual = max(("number", "date", "text"), key=kinds.count)
        values = cells.where(cells != "").infer_objects()
        try:
            if usual != "text":
                # No word in MISSING has over 9 characters, so longer cells need no look-up.
                filled = cells[[len(x) > 9 or x.lower() not in MISSING for x in cells.tolist()]]
                if usual == "number":
                    values = _numbers(filled, separator, mark, decimal).reindex(cells.index)
                else:
                    values = _dates(filled, dayfirst).reindex(cells.index)
        except OddColumn as reason:
            odd[name] = str(reason)
        except ValueError as question:
            if usual == "number":
                raise
            unclear[name] = str(question)
        columns[name] = pd.Series(values.array.take(codes, allow_fill=True), column.index)
    if unclear and not any(column.dtype.kind == "M" for column in columns.values()):
        raise ValueError(next(iter(unclear.values())))
    if len(formulas := [reason for reason in odd.values() if "is a formula" in reason]) > 1:
        raise ValueError(formulas[0])
    if odd or unclear:
        warn(" ".join(f"{why} That column is kept as text." for why in (odd | unclear).values()))
    return pd.DataFrame(columns)


def _first(cells: pd.Series, where: pd.Series) -> str:
    return f"{where.idxmax()} has {cells[where.idxmax()]!r:.60} in column {cells.name!r}"


def _require(cells: pd.Series, good: pd.Series, what: str) -> None:
    if good.all():
        return
    if FORMULA.fullmatch(cells[(~good).idxmax()]):
        raise OddColumn(
            f"Row {_first(cells, ~good)}, which is a formula with no stored value. "
            "Open the file in Excel or LibreOffice, and save it again."
        )
    raise OddColumn(f"Row {_first(cells, ~good)}, which is not {what}.")


def _numbers(cells: pd.Series, separator: str, usual: str | None, decimal: str | None) -> pd.Series:
    texts = cells.tolist()
    fits = {}
    for mark in decimal or sorted(NUMBER, key=lambda mark: mark != usual):
        fits[mark] = pd.Series(
            [bool(x) for x in map(NUMBER[mark].fullmatch, texts)], cells.index, bool
        )
        if usual and fits[mark].all():
            break
    marks = [mark for mark in fits if fits[mark].all()]
    if not marks:
        what = f"a number with decimal={decimal!r}" if decimal else "a number"
        _require(cells, pd.DataFrame(fits).any(axis=1), what)
        point, comma = (_first(cells, ~fits[other]) for other in ",.")
        raise OddColumn(f"It mixes decimal points and commas: row {point}, but row {comma}.")
    if len(marks) == 2 and (marked := cells.str.contains("[.,]")).any():
        # Programs print 998.790 all down a column. A count such as 1.234 stands among 987s.
        from_program = separator != ";" and marked.all() and not cells.str.contains(",").any()
        if not from_program:
            raise ValueError(
                f"Row {_first(cells, marked)}, where the mark could set off decimals or thousands. "
                'Say which mark is the decimal one: decimal="." or decimal=",".'
            )
    plain = "\n".join(texts).translate(TO_PYTHON[marks[0]]).split()
    return pd.Series(list(map(float, plain)), cells.index, float)


def _dates(cells: pd.Series, dayfirst: bool | None) -> pd.Series:
    """Clock times stay as written, without a zone."""
    if ISO.fullmatch("\n".join(cells.tolist()) + "\n"):
        dates = _from_iso(cells.tolist(), cells.index)
    else:
        dates = _in_best_order(cells, dayfirst)
    _require(cells, dates.notna(), "a date")
    return dates


def _in_best_order(cells: pd.Series, dayfirst: bool | None) -> pd.Series:
    parts = [found and found.groups() for found in map(DATE.fullmatch, cells.tolist())]
    days = {x[:3] for x in parts if x}
    clocks = {x: _clock(x) for x in {x[3] for x in parts if x}}

    def reading(order: str) -> pd.Series:
        iso = {day: _iso_day(day, order) for day in days}
        return _from_iso([iso[x[:3]] + clocks[x[3]] if x else "" for x in parts], cells.index)

    european, american = reading("dmy"), reading("mdy")
    dates = max([european, american], key=pd.Series.count)
    if dayfirst is not None:
        dates = european if dayfirst else american
    if not dayfirst and any(x[0].isdigit() and len(x[0]) == len(x[2]) == 2 for x in days):
        asian = reading("ymd")
        # 21/05/01, 21/05/02, ... are days in a row, sooner than one day in each of some years.
        is_closer = asian.max() - asian.min() < (dates.max() - dates.min()) / 2
        is_open = dayfirst is None and not european.equals(american)
        is_likelier = is_closer and is_open and asian.max() < pd.Timestamp.now()
        if asian.notna().all() and (is_likelier or dates.isna().all()):
            if dayfirst is None:
                warn(
                    f"Row {_first(cells, asian.notna())}, which was read with the year first, as "
                    f"{asian.iloc[0]:%d %B %Y}. If the year comes last, give dayfirst=True, or "
                    "dayfirst=False where the month comes first."
                )
            return asian
    if dayfirst is not None:
        return dates
    only_european, only_american = (
        european.notna() & american.isna(),
        american.notna() & european.isna(),
    )
    if only_european.any() and only_american.any():
        raise OddColumn(
            f"It mixes day-first and month-first dates: row {_first(cells, only_european)}, "
            f"but row {_first(cells, only_american)}."
        )
    if european.notna().all() and american.notna().all() and (differ := european != american).any():
        raise ValueError(
            f"Row {_first(cells, differ)}, which is ambiguous: the day or the month could come "
            "first. Give dayfirst=True or dayfirst=False."
        )
    return dates


def _iso_day(parts: tuple[str, ...], order: str) -> str:
    first, second, _ = parts
    if len(first) == 4:
        order = "ymd"
    elif first.isalpha() or second.isalpha():
        order = "mdy" if first.isalpha() else "dmy"
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if len(year) == 2 and year.isdigit():  # at most ten years from now
        year = ("20" if 2000 + int(year) <= date.today().year + 10 else "19") + year
    if month.isalpha():
        month = str(MONTHS.index(month[:3].lower()) + 1)
    return f"{year}-{month:0>2}-{day:0>2}" if len(year) == 4 else "no date"


def _clock(text: str | None) -> str:
    if not text:
        return ""
    hour, rest = text.upper().split(":", 1)
    if rest.endswith("M"):
        hour = str(int(hour) % 12 + (12 if rest.endswith("PM") else 0))
    return f" {hour:0>2}:{rest.rstrip(' APM')}"


def _from_iso(texts: list[str], rows: pd.Index) -> pd.Series:
    dates = pd.to_datetime(texts, format="ISO8601", errors="coerce", utc=True, cache=False)
    return pd.Series(dates.tz_localize(None).as_unit("us"), rows)
