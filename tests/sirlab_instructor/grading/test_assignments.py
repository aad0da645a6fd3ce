"""The six assignments, graded as an instructor would grade them."""

import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from lessons import execute
from refresh import HOMEWORK, SOURCES, read, write
from solved import is_answer, solved

from sirlab import homework
from sirlab.cli import main

every_assignment = pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)


def points(source, written):
    graded = [c for c in read(source).cells if c.metadata.get("nbgrader", {}).get("grade")]
    return {
        cell.metadata.nbgrader.grade_id: cell.metadata.nbgrader.points
        for cell in graded
        if is_answer(cell) == written
    }


@every_assignment
def test_solutions_blanks_and_copies(source, hand_in, grade, tmp_path):
    for student in ("ab1234", "Zoë 7", "20269999"):
        hand_in(solved(source), f"{student}.ipynb", student)
    hand_in(read(HOMEWORK / source.name), "blank.ipynb", "idle")
    copied = solved(source)
    for cell in copied.cells:  # every answer is worked out with a friend's numbers
        if is_answer(cell) and cell.cell_type == "code":
            cell.source = f"friend = homework.problem({source.stem!r}, 'ab1234')\n" + re.sub(
                r"\bmy\.", "friend.", cell.source
            )
    hand_in(copied, "copied.ipynb", "copycat")

    rows, automatic = grade("--timeout", 120), points(source, written=False)
    blank, copy = rows.pop("blank.ipynb"), rows.pop("copied.ipynb")
    for row in rows.values():
        assert {name: float(row[name]) for name in automatic} == automatic, row
        assert row["status"] == "graded; awaiting the instructor: " + " ".join(points(source, True))
    assert (blank["score"], blank["status"]) == ("0", "graded; nothing was attempted")
    assert float(copy["score"]) < sum(automatic.values())
    assert "assert" not in (tmp_path / "out" / "feedback" / "idle.html").read_text("utf-8")


@every_assignment
def test_the_students_copy_is_fresh_and_holds_no_solutions(source, tmp_path):
    assert (
        main(["homework", "release", "--out", str(tmp_path), "--source", str(source.parent)]) == 0
    )
    text = (HOMEWORK / source.name).read_text("utf-8")
    assert (tmp_path / source.name).read_text("utf-8") == text, "Run python tools/refresh.py"
    assert not re.search("SOLUTION|HIDDEN|Rubric|assert ", text)
    execute(read(HOMEWORK / source.name), tmp_path)  # with no id and no answers, it still runs


@every_assignment
def test_written_answers_have_rubrics(source):
    written = points(source, written=True)
    cells = [
        c for c in read(source).cells if c.metadata.get("nbgrader", {}).get("grade_id") in written
    ]
    assert cells and all("Rubric" in cell.source for cell in cells)


@every_assignment
def test_every_id_gets_its_own_well_posed_problem(source):
    problems = [homework.problem(source.stem, f"s{i}") for i in range(12)]
    assert len({repr(problem).partition("\n")[2] for problem in problems}) == len(problems)
    for problem in problems:
        for name, ask in problem._questions.items():
            question = ask()
            assert question.judge(question.right, name).passed
            assert not any(question.judge(wrong, name).passed for wrong, *_ in question.slips)


def test_nbgrader_itself_takes_the_sources_as_they_are(tmp_path, monkeypatch):
    # nbgrader looks for alembic on the PATH, and run.py does not activate its environment.
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)

    def nbgrader(*words):
        command = [sys.executable, "-m", "nbgrader", *words]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    shutil.copytree(HOMEWORK / "source", tmp_path / "source")
    nbgrader("generate_assignment", "hw*")
    assert len(list(tmp_path.glob("release/*/*.ipynb"))) == len(SOURCES) == 6
    work = solved(SOURCES[1], read(tmp_path / "release" / "hw2" / "hw2.ipynb"))
    work.cells[0].source = 'student_id = "ab1"'
    (tmp_path / "submitted" / "ab1" / "hw2").mkdir(parents=True)
    write(tmp_path / "submitted" / "ab1" / "hw2" / "hw2.ipynb", work)
    nbgrader("autograde", "hw2")
    nbgrader("export")
    (row,) = pd.read_csv(tmp_path / "grades.csv").query("assignment == 'hw2'").itertuples()
    assert row.score == sum(points(SOURCES[1], written=False).values())
