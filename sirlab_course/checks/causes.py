"""The codes of what went wrong. Messages may be reworded, but a code never changes."""

from collections.abc import Iterable
from typing import Self

UNKNOWN = "unknown"  # The work is wrong, and the evidence singles out no cause.
UNREADABLE = "unreadable"  # It is not the kind of thing that was asked for.
CRASH = "crash"  # The student's code stopped with an error.
CHECK_FAILED = "check-failed"  # The check itself is at fault, so the work has not been judged.


class Cause(str):
    """A sentence on what went wrong, which carries its code with it.

    >>> Cause("The sign is wrong.", "sign").code
    'sign'
    """

    code: str

    def __new__(cls, text: str, code: str = UNKNOWN) -> Self:
        cause = super().__new__(cls, text)
        cause.code = code
        return cause


def code_of(*lines: str | None) -> str:
    """The code of the first line that names a cause."""
    return next((line.code for line in lines if line and isinstance(line, Cause)), UNKNOWN)


def joined(lines: Iterable[str | None], separator: str = "\n") -> Cause:
    kept = [line for line in lines if line]
    return Cause(separator.join(kept), code_of(*kept))
