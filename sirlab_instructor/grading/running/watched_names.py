"""Inside a kernel: what a test is about to be given, and whether the notebook has replaced it."""

import builtins
import contextlib
import math
from types import FunctionType, ModuleType
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from sirlab_course.bank.student_numbers import Problem
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.verdict import LATEST, Verdict

MAX_NUMBERS = 12
CHECKING = (Problem, Question, Verdict)
CONTENTS: dict[Any, dict[str, Any]] = {x: dict(vars(x)) for x in (*CHECKING, math, np)}
GIVEN: dict[str, object] = {}  # the likeness of what the instructor's cells left in each name


def remember(names: list[str]) -> str:
    """Call it after an instructor's cell. It returns the student's numbers, if they are there."""
    variables = _variables()
    given = {name: variables[name] for name in names if name in variables}
    for name, value in given.items():
        if likeness := _likeness(value):
            GIVEN[name] = likeness
        if isinstance(value, ModuleType):
            CONTENTS.setdefault(value, dict(vars(value)))
    return "\n".join(repr(value) for value in given.values() if isinstance(value, Problem))


def values(names: list[str]) -> dict[str, str]:
    """Those that are a few numbers, as text, since a student need not have printed an answer."""
    LATEST.clear()  # A test is about to run, and the verdicts so far are not its own.
    found = {}
    for name in _variables().keys() & names:
        with contextlib.suppress(Exception):  # It may be anything at all.
            numbers = np.asarray(_variables()[name])
            if numbers.dtype.kind in "iuf" and numbers.size <= MAX_NUMBERS:
                found[name] = np.array2string(numbers, separator=", ", formatter={"all": _short})
    return found


def _short(number: Any) -> str:
    return f"{number:.8g}"


def failed_checks() -> list[list[str]]:
    """Call it after a test: the cause and the message of each of its checks that did not pass."""
    return [[str(x.cause), str(x.message)] for x in LATEST if not x.passed]


def shadowed(names: list[str]) -> list[str]:
    """Those of Python's own names, such as sum, that the notebook has given another meaning."""
    variables = _variables()
    return [x for x in names if x in vars(builtins) and x in variables and not x.startswith("_")]


def replaced(names: list[str], words: list[str]) -> list[str]:
    """The names that a test needs, or its attributes, that are not as the instructor left them."""
    variables = _variables()
    found = []
    for name in GIVEN.keys() & names:
        value = variables.get(name)
        if _likeness(value) != GIVEN[name]:
            found.append(name)
        elif isinstance(value, Problem):
            found += [f"{name}.{word}" for word in words if word in vars(value)]
    for owner, contents in CONTENTS.items():
        watched = contents.keys() | vars(owner) if owner in CHECKING else contents.keys() & words
        changed = [x for x in watched if vars(owner).get(x) is not contents.get(x)]
        found += [f"{owner.__name__}.{name}" for name in changed if name != "__slotnames__"]
    return sorted(found)


def _likeness(value: object) -> object:
    """Equal for what a cell makes each time that it is run. Data are the student's to change."""
    if isinstance(value, Problem):
        questions = [getattr(ask, "func", ask) for ask in value._questions.values()]
        return type(value), repr(value), [_likeness(ask) for ask in questions]
    if isinstance(value, FunctionType):
        constants = [x for x in value.__code__.co_consts if not hasattr(x, "co_code")]
        return value.__code__.co_code, value.__code__.co_names, constants
    return value if isinstance(value, ModuleType) else None


def _variables() -> dict[str, Any]:
    shell: Any = get_ipython()
    return shell.user_ns
