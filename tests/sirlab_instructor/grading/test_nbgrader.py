"""A source that was written for nbgrader gets the marks that nbgrader itself gives."""

import json
import os
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

pytest.importorskip("nbgrader")

from nbgrader.api import Gradebook

from sirlab_course.start.kernel_spec import write_spec
from sirlab_instructor.grading.assignments import load
from sirlab_instructor.grading.intake.inbox import File
from sirlab_instructor.grading.intake.submissions import identify
from sirlab_instructor.grading.release import release
from sirlab_instructor.grading.running.limited_kernel import Limits
from sirlab_instructor.grading.scoring.mark_notebook import mark


def hidden(code, indent=""):
    return f"{indent}### BEGIN HIDDEN TESTS\n{indent}{code}\n{indent}### END HIDDEN TESTS"


TESTS = {
    "stderr": "import sys\nif square(3) != 9:\n    print('wrong', file=sys.stderr)",
    "datafile": "assert open('data/nine.txt').read() == '9'",
    "order": f"{hidden('x = 3')}\nassert x == 3",
    "partial": hidden("0.5"),
    "last_value": f"0.25\n{hidden('assert square(2) == 4')}",
    "only_once": f"calls = []\n{hidden('pass')}",
    "in_a_loop": "calls.append(1)\nfor x in (0, 2):\n  x\n" + hidden("assert calls == [1]", "  "),
    "no_assert": "square(1);",
}
ANSWERS = {"right": "def square(x): return x**2", "wrong": "def square(x): return 0", "idle": ""}


def nbgrader(*words):
    subprocess.run([sys.executable, "-m", "nbgrader", *words], check=True, capture_output=True)


def write_source(folder, tests):
    def cell(name, source, is_test):
        about = dict(grade=is_test, solution=not is_test, locked=is_test, task=False)
        about |= dict(grade_id=name, schema_version=3) | ({"points": 1} if is_test else {})
        return new_code_cell(source, metadata={"nbgrader": about})

    answer = "def square(x):\n    ### BEGIN SOLUTION\n    return x * x\n    ### END SOLUTION"
    cells = [new_code_cell('student_id = ""'), cell("answer", answer, False)]
    cells += [cell(name, source, True) for name, source in tests.items()]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    (folder / "quiz" / "data").mkdir(parents=True)
    (folder / "quiz" / "data" / "nine.txt").write_text("9")
    notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(notebook, folder / "quiz" / "quiz.ipynb")


def answered(blank, student, answer):
    notebook = nbformat.read(blank, as_version=4)
    notebook.cells[0].source = f"student_id = {student!r}"
    notebook.cells[1].source = answer or notebook.cells[1].source
    return json.dumps(notebook).encode()


def test_the_marks_are_nbgraders(tmp_path, monkeypatch):
    # nbgrader looks for alembic on the PATH, and for its kernel on JUPYTER_PATH.
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    write_spec(tmp_path)
    write_source(tmp_path / "source", TESTS)
    release(tmp_path / "source", tmp_path / "ours")
    assert (tmp_path / "ours" / "data" / "nine.txt").read_text() == "9"
    assignments = load(tmp_path / "source")
    nbgrader("generate_assignment", "quiz")
    for student, answer in ANSWERS.items():
        (folder := tmp_path / "submitted" / student / "quiz").mkdir(parents=True)
        (folder / "quiz.ipynb").write_bytes(answered("release/quiz/quiz.ipynb", student, answer))
    nbgrader("autograde", "quiz")

    totals = set()
    for student, answer in ANSWERS.items():
        with Gradebook("sqlite:///gradebook.db") as book:
            expected = {x: book.find_grade(x, "quiz", "quiz", student).score for x in TESTS}
        work = identify(File("work", answered("ours/quiz.ipynb", student, answer)), assignments)
        marks = mark(work, assignments["quiz"], Limits()).marks
        assert {name: each.score for name, each in marks.items()} == expected
        totals.add(sum(expected.values()))
    assert len(totals) == 3


def test_autotests_are_refused_at_release_and_never_marked(tmp_path):
    write_source(tmp_path / "source", {"auto": "### AUTOTEST square(3)"})
    with pytest.raises(ValueError, match="cell auto, its AUTOTEST"):
        release(tmp_path / "source", tmp_path / "ours")
    assignments = load(tmp_path / "source")
    work = identify(File("work", answered(assignments["quiz"].path, "ann", "")), assignments)
    assert mark(work, assignments["quiz"], Limits()).marks["auto"].score is None


def test_other_delimiters_are_refused_at_release(tmp_path):
    write_source(tmp_path / "source", TESTS)
    (tmp_path / "nbgrader_config.py").write_text("c.ClearHiddenTests.begin_test_delimeter = 'HIDE'")
    with pytest.raises(ValueError, match="begin_test_delimeter"):
        release(tmp_path / "source", tmp_path / "ours")
