"""A number that was typed in from an earlier wrong answer, which no rerun can put right."""

import re
from decimal import Decimal

from sirlab_instructor.grading.assignments import Item
from sirlab_instructor.grading.code_analysis import defined, without_prose
from sirlab_instructor.grading.scoring import student_work
from sirlab_instructor.grading.scoring.reruns import Trials

NUMBER = re.compile(r"(?<![\w.])(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:[eE][-+]?\d{1,2})?(?!\d)")
EVERYDAY = {Decimal(x) for x in ("0", "0.5", "1", "2")}  # in too many formulas to be evidence


def copied_number(item: Item, trials: Trials) -> str:
    """Why the marker should look at this failed answer, or "" if it holds no such number."""
    cells = trials.assignment.source.cells[max(item.region.start, 0) : item.cell + 1]
    given = _numbers("\n".join([trials.runs[0].numbers, *(cell.source for cell in cells)]))
    typed = _numbers(without_prose(trials.programs.answer_code(item))) - given - EVERYDAY
    for earlier in trials.failed():
        if earlier.cell < item.cell and earlier.answers != item.answers:
            results = _results(earlier, trials)
            for number in sorted(typed):
                if any(_is_copy(number, result) for result in results):
                    return (
                        f"its {number} may be copied from the wrong answer to {earlier.name}, "
                        "so one slip may spoil both"
                    )
    return ""


def _results(item: Item, trials: Trials) -> set[Decimal]:
    """The numbers that its test was given or, if the answer is a function, that it printed."""
    run, own = trials.runs[0], defined(trials.programs.answer_code(item))
    values = [x for test in run.tests(item.cell) for name, x in test.values.items() if name in own]
    outputs = [output for outcome in run.students(item.region) for output in outcome.outputs]
    return _numbers(" ".join(values) or student_work.printed(outputs))


def _numbers(text: str) -> set[Decimal]:
    return set(map(Decimal, NUMBER.findall(text)))


def _is_copy(typed: Decimal, result: Decimal) -> bool:
    """Is it the result, perhaps rounded or cut short? One digit could agree by chance."""
    _, digits, exponent = typed.normalize().as_tuple()
    # A result is known here to eight digits, and more may have been copied.
    allowed = max(Decimal(10) ** min(int(exponent), 0), result / 10**7)
    return typed == result or (len(digits) > 1 and abs(typed - result) < allowed)
