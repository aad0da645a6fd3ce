"""Telling the header and the rows from the titles, comments and notes around them.

A line is a row of the table unless there is a reason to say otherwise.
"""

import re
from collections import Counter

from sirlab.data.reading.cell_text import is_data, kind
from sirlab.data.reading.text_lines import COMMENT, IN_WORKBOOK, TOP, sampled, split

UNIT = re.compile(
    r"[(\[<].*[)\]>]|(day|week|month|year|person|case|count|fraction|unit|number)s?|people|%"
)
TOTAL = re.compile(
    r"(?i)\W*((grand |sub)?tota(l|ls|le|al)|sum(me|a)?|(ins)?gesamt|(all|mean|average)$)\b"
)
SUMMARY = re.compile(r"(?i)(mean|average|avg|median|m(ax|in)(imum)?|peak|final)\b|.*[^\d\s] ?[:=]")
NOTE = re.compile(r"(?i)[*†©]|(sources?|notes?)\b|[^\W\d][^:]*: .* ")


class Layout:
    """Which lines hold the names and the rows. Lines are counted from 0."""

    def __init__(self, lines: list[str], separator: str) -> None:
        self.lines, self.separator = lines, separator
        unusual = re.compile(rf'[\s"{separator}]*+$|[-=_+|: ]{{3,}}$|\s*+(?:{COMMENT})').match
        # Most lines begin with a digit, which is far quicker to see than the pattern.
        aside = {i for i, x in enumerate(lines) if (not "0" <= x < ":" or "*" in x) and unusual(x)}
        sample = [x for x in sampled(lines) if not unusual(x)] or sampled(lines)
        self.width, self.kinds = _shape([split(line, separator) for line in sample])
        aside = {i for i in aside if not self._has_label(i)}
        self.rows = [i for i in range(len(lines)) if i not in aside]
        self.header = self._find_header()
        self._drop_top()
        self.names = self._names(aside)
        while len(self.rows) > 1 and self._is_footnote(self.rows[-1]):
            aside.add(self.rows.pop())
        if not any(re.search(r"\d", lines[i]) for i in self.rows):
            raise ValueError("It has no rows of numbers.")
        above = set(range(self.rows[0])) - {self.header}
        self.left_out = [i for i in sorted(aside - {self.header} | above) if any(self.cells(i))]

    def cells(self, i: int) -> list[str]:
        return split(self.lines[i], self.separator)

    def shown(self, i: int) -> str:
        return self.lines[i].strip().strip(self.separator).replace(IN_WORKBOOK, ", ")

    def words(self, row: list[str]) -> list[str]:
        """Its cells that are not the number or the date that their column holds."""
        cells = [(row[i], usual) for i, usual in self.kinds.items() if i < len(row)]
        return [cell for cell, usual in cells if kind(cell) not in (usual, "missing")]

    def _has_label(self, i: int) -> bool:
        """Whether what looks like a comment is a row with a label such as #3 or >65."""
        row = self.cells(i)
        labelled = self.separator != " " and 0 not in self.kinds and len(row) == self.width
        return labelled and any(map(is_data, row)) and not self.words(row)

    def _find_header(self) -> int | None:
        header, data_above = None, []
        for i in self.rows[:TOP]:
            row = self.cells(i)
            is_slip = i - 1 in data_above and len(self.words(row)) == 1 and 0 not in self.kinds
            if self._may_be_header(row) and not is_slip:
                if header is None or self._replaces(i, header):
                    header = i
            elif self._may_be_data(row) and len(row) >= self.width - 1:
                data_above.append(i)
                if header is not None or len(data_above) > len(self.rows) / 2:
                    break
        first = next((i for i in self.rows[:TOP] if len(self._filled(i)) > self.width / 2), None)
        if header is None and first is not None and self._has_numbers_as_names(first):
            return first
        return header

    def _filled(self, i: int) -> list[str]:
        return [cell for cell in self.cells(i) if cell]

    def _may_be_header(self, row: list[str]) -> bool:
        words, filled = self.words(row), [cell for cell in row if cell]
        if any(is_data(cell) and cell not in words for cell in row) or (self.kinds and not words):
            return False
        if self.separator == " ":  # R gives no name to its column of row names
            return len(_rejoined(row)) in (self.width, self.width - 1)
        # Too few names for the cells is an error that is explained later.
        is_short = self.separator == "," and all(row) and " " not in "".join(row)
        names_most = len(filled) > 1 and (is_short or len(words) > len(self.kinds) / 2)
        return names_most or len(filled) > self.width / 2 or (len(row) == 2 and not row[0])

    def _replaces(self, i: int, header: int) -> bool:
        """Whether the line that was taken for the header is a title above line i."""
        above, below, words = self._filled(header), self._filled(i), self.words(self.cells(i))
        if not all(re.search(r"[^\W\d]|/", word) for word in words) or not self.kinds:
            return False
        is_prose = self.lines[header].count(", ") > self.lines[i].count(", ")
        if is_prose or len(set(below)) > len(set(above)):
            return not all(cell[0] in "([<" for cell in below)
        names_most = len(set(words)) == len(words) > max(len(self.kinds) / 2, 1)
        stands_apart = not self._may_be_header(self.cells(i - 1))
        # Units come straight after the names. Below a title, "day, cases" are the names.
        may_be_units = self._may_be_header(self.cells(self.rows[self.rows.index(i) - 1]))
        return (names_most or stands_apart) and not (may_be_units and _is_units(below))

    def _has_numbers_as_names(self, i: int) -> bool:
        """As in the headers "week, 2019, 2020" and "t, 0.1, 0.01"."""
        row = self.cells(i)
        if len(row) != self.width or is_data(row[0]) or not all(row[1:]):
            return False
        below = [self.cells(j) for j in self.rows[:5] if j > i]
        return bool(below) and (
            row[0] in self.words(row) or (_are_years(row) and not any(map(_are_years, below)))
        )

    def _may_be_data(self, row: list[str]) -> bool:
        first, words = next(filter(None, row), ""), self.words(row)
        data = sum(map(is_data, row))
        has_gaps = len(row) == self.width > 1 and all(row) and not words
        return has_gaps or (data >= max(len(words), 1) and first not in words)

    def _drop_top(self) -> None:
        """Titles, the header, and the units under it."""
        if self.header is None:
            top = self.rows[:TOP]
            start = next((n for n, i in enumerate(top) if self._may_be_data(self.cells(i))), 0)
        else:
            start = self.rows.index(self.header) + 1
            while start < len(self.rows) - 1 and self._holds_units(self.rows[start]):
                start += 1
        del self.rows[:start]

    def _holds_units(self, i: int) -> bool:
        """Known units, or any row under the header that has neither a label nor a number."""
        filled, words = self._filled(i), self.words(self.cells(i))
        is_all_words = len(words) == len(filled) > 1 and not re.search(r"\d", self.lines[i])
        return is_all_words or _is_units(filled)

    def _names(self, aside: set[int]) -> list[str]:
        if self.header is not None:
            row = self.cells(self.header)
            row = _rejoined(row) if self.separator == " " else row
            return [] if all(re.fullmatch(r"\[,\d+\]", name) for name in row) else row
        # numpy.savetxt and gnuplot put the header in a comment.
        comments = [i for i in aside if i < min(self.rows, default=0) and any(self.cells(i))]
        if not comments or self.lines[max(comments)].lstrip().startswith((">", "`")):
            return []
        names = self.cells(max(comments))
        if self.separator == " " or not re.match(r"[#%]$|# of |% ?\w{5}", names[0]):
            names = list(filter(None, [names[0].lstrip("#/% "), *names[1:]]))
        if len(names) != self.width:
            names = re.split(r"[,;\s]+", " ".join(names))
        if len(names) != self.width or any(is_data(x) or "=" in x for x in names):
            return []
        self.header = max(comments)
        return names

    def _is_footnote(self, i: int) -> bool:
        row, filled = self.cells(i), self._filled(i)
        words, data = self.words(row), sum(map(is_data, row))
        if kind(filled[0]) != "text":
            return False
        if TOTAL.match(filled[0]):  # unless it is one of the groups in a long table
            above = [self._filled(j)[0] for j in self.rows[-TOP:-1]]
            return filled[0] not in above and "date" not in map(kind, row)
        if filled[0] in words:  # words where a number or a date should be
            is_cut_wrongly = len(row) != self.width or (self.separator == " " and len(words) > 1)
            has_letters = re.match(r"\W*[^\W\d]{2}|\[\d+ rows", self.lines[i].strip(self.separator))
            is_bare = not data and (len(filled) == 1 or not re.search(r"\d", filled[0]))
            return bool(has_letters and (is_bare or is_cut_wrongly or SUMMARY.match(filled[0])))
        if data or (not row[0] and any(self.names[:1])):  # a row with only a remark in it
            return False
        stands_apart = len(filled) == 1 and (self.rows[-2] < i - 1 or len(row) < self.width)
        return bool(NOTE.match(filled[0])) or (stands_apart and " " in filled[0])


def _shape(rows: list[list[str]]) -> tuple[int, dict[int, str]]:
    """The usual number of cells in a row, and which columns hold numbers and which dates."""
    rows = [row for row in rows if any(map(is_data, row))] or [row for row in rows if any(row)]
    if not rows:
        raise ValueError("It has no rows of numbers.")
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    kinds = {}
    for i, column in enumerate(zip(*(row for row in rows if len(row) == width))):
        counts = Counter(k for k in map(kind, reversed(column)) if k != "missing")
        usual = max(counts, key=lambda k: (counts[k], k != "text"), default="text")
        if usual != "text":
            kinds[i] = usual
    return width, kinds


def _are_years(row: list[str]) -> bool:
    numbers = [cell for cell in row if is_data(cell)]
    return len(set(numbers)) > 1 and all(re.fullmatch(r"(19|20)\d\d", x) for x in numbers)


def _is_units(cells: list[str]) -> bool:
    cells = [cell for cell in cells if cell != "-"]  # for a column with no unit
    units = sum(bool(UNIT.fullmatch(cell.lower())) for cell in cells)
    return not any(map(is_data, cells)) and (units > len(cells) / 2 or not cells)


def _rejoined(words: list[str]) -> list[str]:
    """Where spaces separate the columns, "time (days)" is still one name."""
    line = " ".join(word.replace(" ", "\xa0") for word in words)
    return re.findall(r"[(\[]\S+|\S+(?: [(\[].*?[)\]])?", line, re.A)
