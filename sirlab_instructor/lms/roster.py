"""The students of a class: which column holds their ids, and which of them sent a file."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from sirlab_course.bank.student_numbers import normal_id
from sirlab_instructor.lms.exports import Export, read_export
from sirlab_instructor.lms.headings import CANVAS_IDS, EMAILS, GROUPS, OTHER_IDS, PLAIN_IDS, folded
from sirlab_instructor.lms.saved_table import Row
from sirlab_instructor.lms.senders import BLACKBOARD, CANVAS, MOODLE, Sender


@dataclass(frozen=True)
class Roster:
    export: Export
    column: str  # the heading above the ids
    row_ids: list[str]  # one for each of the export's students, and "" for an empty cell

    @property
    def site(self) -> str:
        return self.export.site

    @cached_property
    def ids(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self.row_ids)))

    @property
    def notes(self) -> list[str]:
        """What the instructor should know of how it was read."""
        blank = [row for row, id_ in zip(self.export.students, self.row_ids) if not id_]
        names = "; ".join(" ".join([cell for cell in row if cell][:2]) for row in blank)
        note = f"These rows of the roster have no id under {self.column!r} and are left out"
        return [f"{note}: {names}."] if blank else []

    def rows_of(self, student: str) -> list[Row]:
        rows = [row for row, id_ in zip(self.export.students, self.row_ids) if id_ == student]
        return [row for i, row in enumerate(rows) if row not in rows[:i]]

    def student_of(self, sender: Sender) -> str | None:
        """The sender's id, or None if the roster has no such person, or several."""
        found = {self.row_ids[i] for i in self._rows_like(sender)}
        return (found.pop() or None) if len(found) == 1 else None

    def is_group(self, sender: Sender) -> bool:
        """Moodle gives a group's folder the group's number, which may be some student's too."""
        column = self.export.find(*GROUPS) if self.export.is_worksheet else None
        groups = [] if column is None else self.export.cells(column)
        return sender.site == MOODLE and _letters(sender.name) in map(_letters, set(groups))

    def _rows_like(self, sender: Sender) -> list[int]:
        if self.is_group(sender):
            return []
        has_keys = sender.site == self.site and self.export.key_column is not None
        keys = [normal_id(self.export.key(row)) for row in self.export.students]
        if sender.site == BLACKBOARD:
            label = normal_id(sender.label or f"_{sender.key}")
            usernames = keys if has_keys else self.row_ids
            return [i for i, name in enumerate(usernames) if name and label.endswith(f"_{name}")]
        same_key = [i for i, key in enumerate(keys) if has_keys and key == sender.key]
        # Moodle numbers its students anew for each assignment, so there the name is tried too.
        if same_key or (has_keys and sender.site != MOODLE):
            return same_key
        return [i for i, names in enumerate(self._names) if _letters(sender.name) in names]

    @cached_property
    def _names(self) -> list[set[str]]:
        """In any language, a name is in one cell or in two neighbours, in either order."""
        rows = [[_letters(cell) for cell in row] for row in self.export.students]
        return [
            {*row, *(a + b for a, b in pairwise(row)), *(b + a for a, b in pairwise(row))} - {""}
            for row in rows
        ]


def _letters(name: str) -> str:
    """Sites drop spaces and punctuation from names, and macOS writes accents its own way."""
    return "".join(x for x in unicodedata.normalize("NFKD", name).casefold() if x.isalnum())


def read_roster(path: Path, typed_ids: set[str], id_column: str | None = None) -> Roster:
    """Read a list of ids, or a table with a column that holds the ids that students typed."""
    typed = {normal_id(each) for each in typed_ids} - {""}
    export = read_export(path, typed, id_column)
    if not export.students:
        raise ValueError(f"The roster {path} lists nobody.")
    ids = [_ids_in(export, column, typed) for column in range(len(export.header))]
    if id_column:
        column = export.find(folded(id_column))
        if column is None:
            raise ValueError(f"The roster {path} has no column {id_column!r}. {_choices(export)}")
    else:
        column = _id_column(export, ids, typed)
    if not any(ids[column]):
        raise ValueError(
            f"The roster {path} lists nobody under {export.header[column]!r}. {_choices(export)}"
        )
    return Roster(export, export.header[column], ids[column])


def _ids_in(export: Export, column: int, typed: set[str]) -> list[str]:
    """An e-mail address counts whole or up to its @, whichever more students typed."""
    whole = [normal_id(cell) for cell in export.cells(column)]
    short = [cell.partition("@")[0] for cell in whole]
    lead = len(typed.intersection(short)) - len(typed.intersection(whole))
    is_headed_id = folded(export.header[column]) in PLAIN_IDS + CANVAS_IDS
    is_address = len(export.header) > 1 and not is_headed_id
    return short if lead > 0 or (lead == 0 and is_address) else whole


def _id_column(export: Export, ids: list[list[str]], typed: set[str]) -> int:
    if len(ids) == 1:
        return 0
    likely = [column for column in _likely_columns(export) if any(ids[column])]
    counts = [len(typed.intersection(column)) for column in ids]
    best = [column for column, count in enumerate(counts) if count == max(counts) > 0]
    if agreed := [column for column in likely if column in best]:
        return agreed[0]
    # One student who typed their name does not outweigh a column that is headed as the ids.
    is_headed = any(folded(export.header[column]) in PLAIN_IDS for column in likely)
    is_outweighed = max(counts) == 1 and is_headed and export.site != MOODLE
    if best and not is_outweighed and all(ids[column] == ids[best[0]] for column in best):
        return best[0]
    if likely and (is_outweighed or not best):
        return likely[0]
    if export.is_worksheet and not best:
        raise ValueError(
            f"The grading worksheet {export.path} holds no students' ids. If submissions are "
            "anonymous, mark them with no --roster, then choose Reveal student identities in "
            "Moodle and download the worksheet again. If not, use the gradebook's export."
        )
    raise ValueError(
        f"It is not clear which column of the roster {export.path} holds the ids that students "
        f"type. {_choices(export)}"
    )


def _likely_columns(export: Export) -> list[int]:
    """Those that may be expected to hold ids, with the likeliest first."""
    headings = CANVAS_IDS if export.site == CANVAS else PLAIN_IDS + OTHER_IDS + EMAILS
    columns = [column for x in headings if (column := export.find(x)) is not None]
    if export.site == BLACKBOARD and export.key_column is not None:
        return [export.key_column, *columns]
    if export.site == MOODLE:
        columns += [i for i, cell in enumerate(export.students[0]) if "@" in cell]
    # A German worksheet heads Moodle's own numbers ID.
    return [column for column in columns if column > 0 or not export.is_worksheet]


def _choices(export: Export) -> str:
    headings = ", ".join(repr(heading) for heading in export.header if heading)
    return f"Its columns are {headings}. Name the one to use with --id-column."
