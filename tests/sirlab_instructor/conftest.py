import csv
import json
from importlib.util import find_spec

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from refresh import read
from solved import solved

from sirlab.cli import main


@pytest.fixture(autouse=True)
def nbgrader(require):
    require(find_spec("nbgrader"), "nbgrader (pip install -r requirements-dev.txt)")


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "inbox").mkdir()
    return tmp_path / "inbox"


@pytest.fixture
def hand_in(inbox):
    def hand_in(notebook, name, student=None):
        notebook = nbformat.from_dict(notebook)
        if student is not None:
            notebook.cells[0].source = f"student_id = {student!r}"
        (inbox / name).parent.mkdir(parents=True, exist_ok=True)
        (inbox / name).write_text(json.dumps(notebook), "utf-8")

    return hand_in


@pytest.fixture
def grade(inbox, tmp_path):
    """Run the command, and return the rows of marks.csv by file, or by student if there is none."""

    def grade(*options, submissions=inbox):
        command = ["homework", "grade", submissions, "--out", tmp_path / "out", *options]
        assert main([str(word) for word in command]) == 0
        with (tmp_path / "out" / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["file"] or row["student"]: row for row in csv.DictReader(file)}

    return grade


def cell(make, name, source, points=0, solution=False):
    about = dict(grade=points > 0, solution=solution, locked=not solution, task=False)
    about |= dict(grade_id=name, schema_version=3) | ({"points": points} if points else {})
    return make(source, metadata={"nbgrader": about})


@pytest.fixture
def source(tmp_path):
    cells = [new_code_cell('student_id = ""')]
    for n, answer, visible, hidden in [
        (1, "size = len(student_id)", "size", "size == len(student_id) + 0 * 31415"),
        (2, "double = lambda x: 2 * x", "double(1)", "double(31415) == 62830"),
    ]:
        hidden = f"### BEGIN HIDDEN TESTS\nassert {hidden}, 31415\n### END HIDDEN TESTS"
        answer = f"### BEGIN SOLUTION\n{answer}\n### END SOLUTION"
        cells += [
            cell(new_markdown_cell, f"text{n}", f"## Question {n}: work out {visible}"),
            cell(new_code_cell, f"answer{n}", answer, solution=True),
            cell(new_code_cell, f"q{n}", f"{visible}\n{hidden}", n),
        ]
    cells.append(cell(new_markdown_cell, "text3", "## Question 3: explain"))
    cells.append(cell(new_markdown_cell, "q3", "Because.", 4, solution=True))
    (tmp_path / "source").mkdir()
    nbformat.write(new_notebook(cells=cells), tmp_path / "source" / "quiz.ipynb")
    return tmp_path / "source"


@pytest.fixture
def work(source, tmp_path):
    """A right notebook, with the cells named by number replaced."""
    assert main(["homework", "release", "--source", str(source), "--out", str(tmp_path / "r")]) == 0

    def work(changes=None):
        notebook = solved(source / "quiz.ipynb", read(tmp_path / "r" / "quiz.ipynb"))
        for place, text in (changes or {}).items():
            notebook.cells[place].source = text
        return notebook

    return work
