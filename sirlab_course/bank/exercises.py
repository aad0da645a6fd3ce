"""check.answer: from the id of a lesson's exercise to its problem, and to a verdict."""

import tomllib
from functools import cache

from sirlab_course.bank.problem_files import load
from sirlab_course.checks.answers.question import Question
from sirlab_course.checks.causes import CHECK_FAILED
from sirlab_course.checks.verdict import Verdict, blank, check_failed
from sirlab_course.folders import PROBLEMS


@cache
def exercise_ids() -> dict[str, str]:
    """The name of the problem that each id stands for."""
    return tomllib.loads((PROBLEMS / "exercise_ids.toml").read_text("utf-8"))


def question_of(exercise: str) -> Question:
    return load(exercise_ids()[exercise]).question()


def answer(exercise: str, value: object) -> Verdict:
    """Check the answer to an exercise: a number, a formula, a word, or a list of them.

    >>> answer("0.1", ...)
    Exercise 0.1 is not attempted yet. Fill it in, and run the cell again.
    """
    name = str(exercise).strip()
    if name not in exercise_ids():
        return Verdict(
            "unreadable", f"There is no exercise {name!r:.40}. {_neighbours(name)}", CHECK_FAILED
        )
    if value is ... or (isinstance(value, list) and all(x is ... for x in value)):
        return blank(f"Exercise {name}")  # without the wait for working out the answer
    try:
        question = question_of(name)
    except Exception as error:
        return check_failed(error)
    return question.judge(value, f"Exercise {name}")


def _neighbours(name: str) -> str:
    lesson = name.partition(".")[0]
    # A problem's first id is its present one. Any other is from a notebook that it has left.
    present = {problem: x for x, problem in reversed(exercise_ids().items())}.values()
    known = [x for x in exercise_ids() if x in present and x.startswith(f"{lesson}.")]
    return f"That lesson has {', '.join(known)}." if known else 'Names look like "2.1".'
