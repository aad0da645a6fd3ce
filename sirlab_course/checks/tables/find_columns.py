"""Which column of a table holds the time, and which holds each equation's values."""

import re
import unicodedata
from collections.abc import Hashable
from dataclasses import dataclass, replace

import pandas as pd

from sirlab.ode.arguments import as_names
from sirlab_course.checks.tables.textbook_form import working_columns

# Headings that a column may have, besides its name with a subscript. Earlier ones are preferred.
OTHER_HEADINGS = {
    "t": ["(time)?(in)?(day|week|month|year|hour)s?|date|zeit|tag|temps|tiempo"],
    "S": ["sus", r"sus[cz]e\w*"],
    "E": [r"exposed\w*"],
    "I": ["inf", r"infect(ed|ious|ive)\w*|ill|sick"],
    "R": ["rec", r"(recovered|removed|immune)\w*"],
}


@dataclass(frozen=True)
class Columns:
    time: Hashable
    states: list[Hashable]
    names: tuple[str, ...]  # what messages call the states
    note: str = ""  # what had to be assumed


def find_columns(table: pd.DataFrame, count: int, names: tuple[str, ...] | None) -> Columns:
    """By name if the header has the names, and otherwise in order after the time."""
    if table.columns.has_duplicates:
        twice = table.columns[table.columns.duplicated()][0]
        raise ValueError(f"Two columns are both headed {twice}. Keep one.")
    working = working_columns(list(table.columns), names or ())
    if not working or table.shape[1] - len(working) <= count:
        return _among(table, count, names)
    found = _among(table.drop(columns=working), count, names)
    note = f"{found.note} Not checked: {', '.join(map(str, working))}."
    return replace(found, note=note.strip())


def _among(table: pd.DataFrame, count: int, names: tuple[str, ...] | None) -> Columns:
    headings, wanted = list(table.columns), as_names(names, count)
    if all(isinstance(heading, int) for heading in headings):
        return _without_header(table, wanted)
    states = [_find(name, [x for x in headings if x == name or x not in wanted]) for name in wanted]
    if None not in states:
        time, note = _find_time(table, [x for x in headings if x not in states])
        return Columns(time, states, wanted, note)
    if names and any(state is not None for state in states):
        raise ValueError(f"No column holds {wanted[states.index(None)]}. {_listing(table)}")
    return _in_order(table, count, names)


def _without_header(table: pd.DataFrame, names: tuple[str, ...]) -> Columns:
    headings, order = list(table.columns), ", ".join(["t", *names])
    if len(headings) == len(names) + 2 and _counts_rows(table[headings[0]], first=1):
        headings = headings[1:]  # R's row names. Times would start from 0.
    if len(headings) != len(names) + 1:
        raise ValueError(
            f"The table has {len(headings)} columns and no header. Give it the {len(names) + 1} "
            f"columns {order}, or a first row that names them."
        )
    note = f"With no header, the columns were taken in order, as {order}."
    return Columns(headings[0], headings[1:], names, note)


def _in_order(table: pd.DataFrame, count: int, names: tuple[str, ...] | None) -> Columns:
    headings = list(table.columns)
    if len(headings) == count + 2 and _counts_rows(table[headings[0]]):
        headings = headings[1:]
    if len(headings) != count + 1:
        missing = f"No column holds {names[0]}. " if names else ""
        raise ValueError(
            f"{missing}{_listing(table)} Keep just the time and {count} more, in the order of y0, "
            "or say which they are with names=."
        )
    time = _find("t", headings) or headings[0]
    states = [heading for heading in headings if heading != time]
    own = tuple(map(str, states))
    taken_as = ", ".join(["t", *as_names(names, count)])
    note = f"The columns {time}, {', '.join(own)} were taken in order, as {taken_as}."
    is_default = own == as_names(None, count)  # y[0], y[1], ... leave no doubt
    return Columns(time, states, names or own, "" if is_default else note)


def _find_time(table: pd.DataFrame, others: list[Hashable]) -> tuple[Hashable, str]:
    """The time among the columns that hold no state, and a note if its heading does not say so."""
    if (named := _find("t", others)) is not None:
        return named, ""
    if len(others) > 1 and (named := _find("x", others)) is not None:
        others = [named]
    if len(others) > 1:
        others = [x for x in others if table[x].is_monotonic_increasing and table[x].is_unique]
    if len(others) > 1:
        others = [x for x in others if not _counts_rows(table[x])]
    if len(others) != 1:
        raise ValueError(f"No column holds the time (t, time, day, ...). {_listing(table)}")
    return others[0], f"The column {others[0]} was taken as the time."


def _find(name: str, headings: list[Hashable]) -> Hashable | None:
    """The heading that stands for this name: S, or else s, S(t), S_n or Susceptible."""
    plain = {
        x: re.sub(r"\(.*?\)|\[\D*?\]|[\W_]", "", unicodedata.normalize("NFKC", str(x)))
        for x in headings
    }
    letters = re.sub(r"[\W_]", "", name)
    choices: list[list[Hashable]] = [
        [x for x in headings if x == name],
        [x for x in headings if plain[x] == letters],  # i may count the rows, beside I
    ]
    patterns = [f"{letters}[ntijk]?", *OTHER_HEADINGS.get(name, [])]
    if name == "t":  # beside a column called time, T is something else
        patterns.insert(0, "times?")
    for pattern in patterns:
        choices.append([x for x in headings if re.fullmatch(pattern, plain[x], re.IGNORECASE)])
    found = next(filter(None, choices), [])
    found += [x for x in headings if found and x == f"{found[0]}.1"]  # a heading that came twice
    if len(found) > 1:
        raise ValueError(f"The columns {found} could each be {name}. Keep one.")
    return found[0] if found else None


def _counts_rows(column: pd.Series, first: int | None = None) -> bool:
    values = column.tolist()
    firsts = (0, 1) if first is None else (first,)
    return any(values == list(range(n, n + len(values))) for n in firsts)


def _listing(table: pd.DataFrame) -> str:
    return f"The columns are {', '.join(map(str, table.columns))}."
