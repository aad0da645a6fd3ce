"""What students and instructors stored with a release opens whole."""

import csv
import json
import shutil
from importlib.util import find_spec
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from sirlab import check
from sirlab.cli import main
from sirlab_course.start.workspace import copy_lessons

DATA = Path(__file__).parent / "data"
LESSONS = json.loads((DATA / "lessons.json").read_text("utf-8"))


@pytest.mark.filterwarnings("default:At t = ")  # lesson 02 takes too long a step on purpose
@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_runs_and_its_solutions_pass(name, tmp_path, monkeypatch):
    verdicts = []

    def recording(real):
        def recorded(*arguments, **options):
            verdicts.append(real(*arguments, **options))
            return verdicts[-1]

        return recorded

    monkeypatch.setattr(check, "answer", recording(check.answer))
    monkeypatch.setattr("IPython.display.display", lambda *_, **__: None)
    monkeypatch.chdir(tmp_path)
    variables = {"__name__": "__main__"}
    for cell in LESSONS[name]:
        exec(cell, variables)
    plt.close("all")
    assert {verdict.status for verdict in verdicts} == {"blank", "passed"}


def test_a_folder_is_upgraded_and_the_work_in_it_kept(tmp_path):
    folder, newer = tmp_path / "mine", tmp_path / "newer"
    shutil.copytree(DATA / "folder", folder)
    (newer / "homework").mkdir(parents=True)
    for name in ("00_start_here.ipynb", "homework/hw1.ipynb"):
        (newer / name).write_text('{"cells": []}')
    shutil.copy(DATA / "submissions" / "hw1.ipynb", folder / "homework")

    changes = copy_lessons(folder, newer)
    assert (changes.updated, changes.kept) == (["00_start_here.ipynb"], ["homework/hw1.ipynb"])
    work = (folder / "homework" / "hw1.ipynb").read_bytes()
    assert work == (DATA / "submissions" / "hw1.ipynb").read_bytes()


def test_a_submission_with_no_metadata_is_still_known_by_its_text(require):
    require(find_spec("nbgrader"), "nbgrader (pip install -r requirements-dev.txt)")
    from sirlab_instructor.grading.assignments import load
    from sirlab_instructor.grading.intake.inbox import File
    from sirlab_instructor.grading.intake.submissions import identify

    assignments = load(None)
    for path in (DATA / "submissions").iterdir():
        stripped = json.dumps(json.loads(path.read_bytes()) | {"metadata": {}}).encode()
        assert identify(File("work", stripped), assignments).assignment == path.stem


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_submissions_and_manual_marks_give_the_same_marks(tmp_path, require):
    require(find_spec("nbgrader"), "nbgrader (pip install -r requirements-dev.txt)")
    shutil.copy(DATA / "manual_marks.csv", tmp_path)
    assert main(["homework", "grade", str(DATA / "submissions"), "--out", str(tmp_path)]) == 0
    for name in ("marks.csv", "manual_marks.csv"):
        for released, now in zip(rows(DATA / name), rows(tmp_path / name), strict=True):
            assert released.items() <= now.items()
