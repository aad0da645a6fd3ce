"""Each wrong answer has a code for its cause, and a faulty check blames no student."""

import tomllib

import numpy as np
import pytest

from sirlab import check, homework, solve
from sirlab_course.checks import faulty_steps as faulty
from sirlab_course.checks.steps import judge_explicit
from sirlab_course.checks.verdict import Verdict
from sirlab_course.folders import NOTEBOOKS, PROBLEMS

Question = homework.Question


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ([1.234, 5.678], ""),
        ([7, 8], "own-code"),
        ([9, 10], "slip-2"),
        ([-1.234, -5.678], "sign"),
        ([1.234, -5.678], "sign"),
        ([1.23, 5.678], "too-few-digits"),
        ([5.678, 1.234], "wrong-order"),
        ([-1.234, 77], "unknown"),
        ([33, 77], "unknown"),
        ([1.234], "unreadable"),
    ],
)
def test_the_cause_of_an_answer(given, cause):
    slips = [([7, 8], "One.", "own-code"), ([9, 10], "Two.")]
    assert Question([1.234, 5.678], slips, decimals=3).judge(given, "It").cause == cause


def test_a_cause_changes_neither_equality_nor_repr():
    assert Verdict("wrong", "No.", "sign") == Verdict("wrong", "No.")
    assert repr(Verdict("wrong", "No.", "sign")) == "Not yet. No."


@pytest.mark.parametrize(
    ("step", "method", "cause"),
    [
        (faulty.updated_in_turn, "euler", "updated-in-turn"),
        (faulty.stopped_clock, "rk4", "slopes-at-start-time"),
        (faulty.rk4_weighted(np.full(4, 0.25)), "rk4", "wrong-weights"),
        (lambda f, t, y, h: y + h * f(t, y), "heun", "wrong-method"),
    ],
)
def test_one_mistake_has_one_code_in_a_step_and_in_its_table(step, method, cause):
    model, y0 = lambda t, y: np.array([-t * y[1], y[0] - y[1] ** 2]), [2, 1]
    table = solve(model, (1, 2), y0, step, n=4)
    assert check.step(step, method).cause == cause
    assert check.table(table, model, y0, method).cause == cause


@pytest.mark.parametrize("name", [f"hw{n}" for n in range(1, 7)])
def test_each_homework_slip_gives_its_own_code(name):
    for number, ask in homework.problem(name, "ab1")._questions.items():
        question = ask()
        for value, text, code in question.slips:
            assert question.judge(value, "It").cause == code, (number, text)


def test_the_table_of_lessons_names_real_lessons_and_codes():
    table = tomllib.loads((PROBLEMS / "cause_lessons.toml").read_text("utf-8"))
    lessons = {path.stem for path in NOTEBOOKS.rglob("*.ipynb")}
    assert {*table["causes"], *table["questions"].values()} <= lessons
    files = [*PROBLEMS.glob("homework/*.py"), *NOTEBOOKS.parent.glob("sirlab_course/**/*.py")]
    code = "".join(path.read_text("utf-8") for path in files)
    assert [x for codes in table["causes"].values() for x in codes if f'"{x}"' not in code] == []


@pytest.mark.parametrize(
    "options",
    [
        {"parts": ("S", "I")},
        {"units": ("days", "")},
        {"safe": "downward"},
        {"slips": [4, "Four."]},
        {"right": [1, np.nan]},
    ],
)
def test_the_author_is_told_of_a_faulty_question(options):
    with pytest.raises(ValueError, match="parts|units|safe|slip|right answer"):
        Question(**{"right": [1, 2, 3]} | options)


def test_a_check_that_crashes_blames_no_student(monkeypatch):
    questions = {"1": lambda: Question(1, parts="ab"), "2": lambda: Question(1, accept=len)}
    my = homework.Problem(homework.Draw("hw", "ab1"), {}, questions)
    monkeypatch.setattr(judge_explicit, "agrees", None)
    euler = check.step(lambda f, t, y, h: y + h * f(t, y), "euler")
    for verdict in (my.check("1", 1), my.check("2", 1), euler):
        assert (verdict.status, verdict.cause) == ("unreadable", "check-failed")
        assert "not your fault" in verdict.message
