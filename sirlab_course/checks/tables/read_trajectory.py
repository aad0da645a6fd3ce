"""A file, pasted text, a solution or a list of rows, as a Trajectory."""

import os
import re
import warnings
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from sirlab.data.reading.read_table import read_pasted, read_table
from sirlab.ode.arguments import as_names
from sirlab_course.checks.tables.find_columns import find_columns
from sirlab_course.checks.tables.printed_digits import even_times, last_places
from sirlab_course.checks.tables.textbook_form import as_plain_text
from sirlab_course.checks.tables.trajectory import Trajectory

MAX_TYPED = 100_000  # bytes. A larger file was not typed from a textbook.


def as_trajectory(source: object, count: int, names: tuple[str, ...] | None) -> Trajectory:
    """Raises ValueError, naming the cause, unless it is a table of a time and `count` values."""
    table = as_frame(source)
    found = find_columns(table, count, names)
    t, *states = (_numbers(table, column) for column in [found.time, *found.states])
    _require_times(t)
    y = np.array(states)
    unit = re.search("day|week|month|year|hour", str(found.time).lower())
    # The lessons write rows as (t, S, I, R), so that order is no guess.
    as_taught = isinstance(source, list | tuple | np.ndarray) and names == ("S", "I", "R")
    notes = ("" if as_taught else found.note, left_out_note(table, count))
    time_word = unit[0] if unit else "t ="
    return Trajectory(even_times(t), y, last_places(y), found.names, time_word, notes)


def _numbers(table: pd.DataFrame, name: object) -> np.ndarray:
    column = table[name]
    if column.dtype.kind == "M":
        column = column - column.min()
    if column.dtype.kind == "m":
        return (column / pd.Timedelta(days=1)).to_numpy(float)
    if column.dtype.kind == "c":
        raise ValueError(f"Column {name} holds complex numbers. Only real ones can be checked.")
    if reason := why_text(table, name):
        raise ValueError(reason)
    try:
        return column.to_numpy(float)
    except (TypeError, ValueError):
        row = int(np.argmax(pd.to_numeric(column, errors="coerce").isna() & column.notna()))
        raise ValueError(
            f"Column {name} has {column.iloc[row]!r:.40} in row {row + 1} of the data, "
            "which is not a number."
        ) from None


def _require_times(t: np.ndarray) -> None:
    if not len(t):
        raise ValueError("The table has no rows.")
    if not np.isfinite(t).all():
        raise ValueError(f"Row {np.argmin(np.isfinite(t)) + 1} of the data has no time.")
    if (np.diff(t) <= 0).any():
        row = int(np.argmax(np.diff(t) <= 0)) + 1
        raise ValueError(
            f"The times must rise, but row {row + 1} of the data has {t[row]:g} after "
            f"{t[row - 1]:g}. Give one run, in order, with enough digits in the time."
        )


def as_frame(source: object) -> pd.DataFrame:
    if isinstance(source, pd.DataFrame):
        has_time_index = source.index.name and source.index.name not in source.columns
        return source.reset_index() if has_time_index else source
    if hasattr(source, "read"):  # an open file
        source = source.read()
    if isinstance(source, str | os.PathLike):
        return _read(source)
    if hasattr(source, "t") and hasattr(source, "y"):  # from solve or solve_ivp
        return _of_solution(source.t, source.y, getattr(source, "names", None))
    try:
        return pd.DataFrame(source)
    except (TypeError, ValueError):
        raise ValueError(
            "Give a file's name, a DataFrame, or rows of numbers with the time first."
        ) from None


def _read(source: str | os.PathLike[str]) -> pd.DataFrame:
    """The reader's warnings are kept for later, since most concern columns that are not used."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        if isinstance(source, str) and "\n" in source:
            table = read_pasted(as_plain_text(source))
        else:
            table = _read_file(Path(source))
    table.attrs["warnings"] = [str(warning.message) for warning in caught]
    return table


def _read_file(path: Path) -> pd.DataFrame:
    with suppress(OSError, ValueError):  # The reader says what is wrong with the file.
        text = path.read_text("utf-8") if path.is_file() and path.stat().st_size < MAX_TYPED else ""
        if (plain := as_plain_text(text)) != text:
            return read_pasted(plain)
    return read_table(path)


def why_text(table: pd.DataFrame, name: object) -> str:
    """What the reader said when it kept this column as text, if anything."""
    for warning in table.attrs.get("warnings", []):
        for reason in warning.split("That column is kept as text."):
            if re.search(rf"[Cc]olumn '?{re.escape(str(name))}(?!\w)", reason):
                return reason.strip()
    return ""


def _of_solution(t: np.ndarray, y: np.ndarray, names: tuple[str, ...] | None) -> pd.DataFrame:
    if np.ndim(y) > 2:
        raise ValueError(f"A table holds one run, but this solution's y has shape {np.shape(y)}.")
    rows = np.vstack([t, y]).T
    return pd.DataFrame(rows, columns=["t", *as_names(names, rows.shape[1] - 1)])


def left_out_note(table: pd.DataFrame, count: int) -> str:
    """Name the lines that the reader left out, if they have numbers enough to be rows."""
    lines = []
    for line in table.attrs.get("left_out", []):
        cells = re.split(r"[\s,;|]+", line.partition(": ")[2])
        if sum(bool(re.fullmatch(r"[-+]?[\d.]+(e[-+]?\d+)?", cell, re.I)) for cell in cells) >= max(
            count, 2
        ):
            lines.append(line)
    if not lines:
        return ""
    more = f" (and {len(lines) - 1} more)" if len(lines) > 1 else ""
    return f"Left out as not a row of data, and so not checked: {lines[0]:.80}{more}"
