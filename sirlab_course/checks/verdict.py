"""What every check returns."""

import html
from collections import deque
from dataclasses import dataclass, field
from typing import Literal

from sirlab_course.checks.causes import CHECK_FAILED, UNREADABLE, code_of

Status = Literal["passed", "wrong", "blank", "unreadable"]

# A word as well as a colour for each, since not everyone sees the colour.
LOOKS = {
    "passed": ("✓ Right", "#009E73"),
    "wrong": ("✗ Not yet", "#D55E00"),
    "blank": ("○", "#999999"),
    "unreadable": ("? Cannot check", "#E69F00"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """`passed` says whether the work is right, and `message` says why.

    `cause` is a short code for what went wrong, such as "sign", and "unknown" if none is known.
    """

    status: Status
    message: str
    cause: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        LATEST.append(self)

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        # Plain letters, which every terminal can print.
        word = LOOKS[self.status][0][2:]
        return f"{word}. {self.message}" if word else self.message

    def _repr_html_(self) -> str:
        heading, colour = LOOKS[self.status]
        style = f"border-left: 4px solid {colour}; padding: 0.3em 0.8em; white-space: pre-wrap"
        lead = heading if self.status == "blank" else f"<b>{heading}.</b>"
        return f'<div style="{style}">{lead} {html.escape(self.message)}</div>'


# An `assert` throws its verdict away, so the grader looks here for the cause.
LATEST: deque[Verdict] = deque(maxlen=1000)


class FaultyCheck(ValueError):
    """Whoever set the question made a mistake. It says nothing about the student's work."""


def wrong(message: str) -> Verdict:
    return Verdict("wrong", str(message), code_of(message))


def unreadable(message: str) -> Verdict:
    return Verdict("unreadable", message, UNREADABLE)


def check_failed(error: BaseException) -> Verdict:
    message = (
        "The check itself failed. That is not your fault, and your answer may be right. "
        f"Tell your instructor: {type(error).__name__}: {error!s:.300}"
    )
    return Verdict("unreadable", message, CHECK_FAILED)


def blank(what: str, advice: str = "") -> Verdict:
    message = f"{what} is not attempted yet. Fill it in, and run the cell again."
    return Verdict("blank", message + advice)


def listed(items: list[str]) -> str:
    """Words joined as in a sentence.

    >>> listed(["S", "I", "R"])
    'S, I and R'
    """
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def ordinal(n: int) -> str:
    ending = "th" if n % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(n % 10, "th")
    return f"{n}{ending}"
