"""What the source notebook says of a question: its text, model answer, rubric and relatives."""

import math
import re
from dataclasses import dataclass

from nbgrader import utils

from sirlab_instructor.grading.assignments import Assignment, Item

BOX_KEYS = "abcdefgh"  # on the marking page, and in the stored ticks
MAX_BOXES = len(BOX_KEYS)
HEADING = re.compile(r"[#* ]*Rubric\b[*: ]*(?P<note>.*)", re.IGNORECASE)
PART = re.compile(r"[-*+# ]*(?P<points>\d*\.?\d+) (?:mark|point)s?: *(?P<text>.*)")
DELIMITER = re.compile(r"^.*(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME).*\n?", re.MULTILINE)
MENTION = re.compile(r"\bquestions? (\d+[a-z]?(?:(?:,| and| or) \d+[a-z]?)*)\b", re.IGNORECASE)


@dataclass
class Box:
    points: float
    text: str


@dataclass
class Rubric:
    boxes: list[Box]
    note: str  # what follows the word Rubric
    model: str  # the answer without the rubric


def rubric(item: Item, assignment: Assignment) -> Rubric:
    source = "\n\n".join(assignment.source.cells[i].source for i in item.answers)
    return read_rubric(DELIMITER.sub("", source).strip(), item.points)


def read_rubric(model: str, points: float) -> Rubric:
    """A line `Rubric`, and under it lines such as `- 1 mark: why`, or `# 1 mark: why` in code.

    If they do not add up to the points there are no boxes, and they stay in the model answer.
    """
    lines = model.split("\n")
    for start, line in enumerate(lines):
        if heading := HEADING.fullmatch(line.strip()):
            boxes, length = _boxes(lines[start + 1 :])
            if 0 < len(boxes) <= MAX_BOXES and math.isclose(sum(b.points for b in boxes), points):
                rest = lines[:start] + lines[start + 1 + length :]
                return Rubric(boxes, heading["note"], "\n".join(rest).strip())
    return Rubric([], "", model)


def _boxes(lines: list[str]) -> tuple[list[Box], int]:
    """The parts at the top of these lines, and how many lines they take."""
    boxes: list[Box] = []
    sign = ""  # with which a part goes on in the next line
    for i, line in enumerate(map(str.strip, lines)):
        if part := PART.fullmatch(line):
            boxes.append(Box(float(part["points"]), part["text"]))
            sign = "#" if line.startswith("#") else ""
        elif boxes and line and line.startswith(sign) and lines[i - 1].strip():
            boxes[-1].text += " " + line.removeprefix(sign).strip()
        elif line:
            return boxes, i
    return boxes, len(lines)


def text_cells(item: Item, assignment: Assignment) -> list[int]:
    """The places of the question's text: the Markdown since the question before it."""
    cells, first = assignment.blank.cells, min(item.answers, default=item.cell)
    start = max((other.cell + 1 for other in assignment.items if other.cell < first), default=0)
    places = [
        i
        for i in range(start, item.cell + 1)
        if cells[i].cell_type == "markdown" and not utils.is_solution(cells[i])
    ]
    if start == 0:  # leave out the assignment's introduction
        start = max((i for i in places if re.search("^#+ ", cells[i].source, re.M)), default=0)
    return [i for i in places if i >= start]


def related(item: Item, assignment: Assignment) -> list[Item]:
    """The questions that its text or its model answer mentions, and its own earlier parts."""
    places = [*text_cells(item, assignment), *item.answers]
    text = "\n".join(assignment.source.cells[i].source for i in places)
    mentioned = re.findall(r"\d+[a-z]?", " ".join(MENTION.findall(text)).lower())
    own = _number(item)[0]
    found = []
    for name in [own, *mentioned] if own else mentioned:
        for other in assignment.items:
            number, part = _number(other)
            if name in (number, number + part) and (number != own or other.cell < item.cell):
                found.append(other)
    return list(dict.fromkeys(found))


def _number(item: Item) -> tuple[str, str]:
    """("7", "a") for question 7a, from its heading or else its name."""
    found = re.search(r"(?:^question |\bq)(\d+)([a-z]?)\b", f"{item.title} {item.name}".lower())
    return (found[1], found[2]) if found else ("", "")
