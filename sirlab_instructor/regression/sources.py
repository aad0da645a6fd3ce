"""What a number in the text may be quoting: an output, the code, or arithmetic in the text."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sirlab_instructor.regression.outputs import steady, text_of
from sirlab_instructor.regression.quoted_numbers import FENCE, NUMBER, Number, numbers_in

CURVE_SUMMARY = re.compile(r"  .*: x .*; y ")  # a line that plot.describe stores with a picture


@dataclass(frozen=True)
class Source:
    key: str  # where it stands. It stays the same when only numbers change.
    kind: str  # output, picture, code, arithmetic or text
    cell: int
    number: Number
    line: str


def shape_of(text: str) -> str:
    """A short hash of the text without its numbers, their signs and the spaces that pad them."""
    words = re.sub(r"[\s.+−-]+", "", NUMBER.sub("#", text))
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:4]


def sources_in(notebook: Any) -> Iterator[Source]:
    cells: Counter[str] = Counter()
    for index, cell in enumerate(notebook.cells):
        name = cell.get("id") or shape_of(cell.source)
        cells[name] += 1
        name += "+" * (cells[name] - 1)
        lines: Counter[str] = Counter()
        for kind, text in _texts(cell):
            for line in text.splitlines():
                shape = kind[0] + shape_of(line)
                lines[shape] += 1
                is_curve = kind == "output" and CURVE_SUMMARY.match(line)
                for i, number in enumerate(numbers_in(line)):
                    key = f"{name} {shape}.{lines[shape]}.{i + 1}"
                    yield Source(key, "picture" if is_curve else kind, index, number, line.strip())


def _texts(cell: Any) -> Iterator[tuple[str, str]]:
    if cell.cell_type == "code":
        yield "code", _quantities_only(cell.source)
        shown = [x for x in cell.outputs if x.get("name") != "stderr"]
        yield from (("output", steady(text_of(output))) for output in shown)
    elif cell.cell_type == "markdown":  # A worked solution may hold code, and what it prints.
        for _, block in FENCE.findall(cell.source):
            is_output = block.startswith("text\n")
            yield ("output", block) if is_output else ("code", _quantities_only(block))


def _quantities_only(code: str) -> str:
    """A comment or an alt text can go stale as the prose can, so it backs nothing."""
    code = re.sub(r":[<>^+#]*[\d,.]+[defg%]?\}", "}", code)  # nor does a format, such as :.2f
    return re.sub(r"""(?m)#[^"'\n]*$|"[A-Z][^"\n{]* [^"\n{]*\."(?=[,)\n])""", "", code)
