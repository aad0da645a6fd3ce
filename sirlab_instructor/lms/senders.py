"""Who sent a file, from the name that the course site gave it."""

import re
from dataclasses import dataclass

CANVAS, MOODLE, BLACKBOARD = "Canvas", "Moodle", "Blackboard"

CANVAS_NAME = re.compile(
    r"(?P<name>[^\W_][^\s_]*(?:_[^\W\d_]+)*?)_(?P<late>LATE_|late_)?(?P<key>[1-9]\d*)_"
    r"(?:(?P<file>[1-9]\d*)_.*\.\w+|(?:text|link)\.html)"
)
MOODLE_NAME = re.compile(r"(?P<name>.+?)_(?P<key>\d+)_assignsubmission_[a-z]+_?")
ATTEMPT = "attempt|versuch|tentative|tentativ[ao]|intento|poging|fors[øö]k|fors[øo]g"
BLACKBOARD_NAME = re.compile(
    rf"(?P<start>.+?_(?P<key>[^_]+))_(?:{ATTEMPT})_(?P<time>\d{{4}}(?:-\d\d){{5}})", re.IGNORECASE
)
# Blackboard's record of an attempt in which the student typed nothing, without its blank lines.
EMPTY_RECEIPT = re.compile(
    r"((Name|Assignment|Date Submitted|(Current|Override) (Grade|Mark)):.*\n)+"
    r"(Submission Field:\n(There is no student submission text data for this \w+\.?\n)?)?"
    r"(Comments:\n(There are no student comments for this \w+\.?\n)?)?"
    r"(Files:\n((Original filename:|Filename:|No files were attached).*\n)*)?"
)


@dataclass(frozen=True)
class Sender:
    site: str
    key: str  # Canvas's user id, Moodle's number for this assignment, or Blackboard's username
    name: str = ""  # Blackboard gives none
    late: bool = False  # only Canvas says
    time: str = ""  # only Blackboard says
    label: str = ""  # the part of the path that says all this


def sender_of(file_name: str) -> Sender | None:
    """The outermost part of the path decides, since the student chose the names inside it."""
    for part in re.split(r"[/\\]", file_name):
        found = [x for read in (_moodle, _blackboard, _canvas) if (x := read(part))]
        if found:
            return found[0]
    return None


def is_receipt(file_name: str, content: bytes) -> bool:
    """Whether it is Blackboard's record of an attempt, with no words of the student's in it."""
    name = re.split(r"[/\\]", file_name)[-1]
    match = BLACKBOARD_NAME.match(name)
    if not match or name[match.end() :] != ".txt":
        return False
    lines = [line.strip() for line in content.decode("utf-8-sig", "replace").splitlines()]
    return bool(EMPTY_RECEIPT.fullmatch("".join(f"{line}\n" for line in lines if line)))


def _moodle(part: str) -> Sender | None:
    match = MOODLE_NAME.match(part)
    return Sender(MOODLE, match["key"], match["name"], label=match[0]) if match else None


def _blackboard(part: str) -> Sender | None:
    """A username may hold a _, as may the title before it. Only a roster can tell them apart."""
    if not (match := BLACKBOARD_NAME.match(part)):
        return None
    return Sender(BLACKBOARD, match["key"], time=match["time"], label=match["start"])


def _canvas(part: str) -> Sender | None:
    match = CANVAS_NAME.fullmatch(part)
    if not match or match["name"] != match["name"].lower():
        return None
    if match["file"] and match["late"] != "LATE_" and _is_ordinary(match):
        return None
    return Sender(CANVAS, match["key"], match["name"], bool(match["late"]), label=part)


def _is_ordinary(match: re.Match[str]) -> bool:
    """People put two numbers in a name too: small ones, or a date and a time."""
    year = "20[1-4][0-9]"
    date = rf"{year}_\d{{1,4}}|\d+_{year}|{year}(0[1-9]|1[0-2])[0-3]\d_(\d{{4}}|\d{{6}})"
    return bool(
        len(match["key"]) < 2
        or len(match["file"]) < 3
        or re.fullmatch(date, f"{match['key']}_{match['file']}")
        or re.search(r"(^|_)(hw|homework)\d*($|_)", match["name"])
    )
