"""No student silently gets 0, and no submission stops the run. A tiny assignment keeps it quick."""

import _thread
import copy
import csv
import io
import signal
import zipfile

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from sirlab.cli import main

FIRST, CHECK, SECOND, ESSAY = 2, 3, 5, 8


def marks(row):
    return row["q1"], row["q2"], row["score"]


def test_cells_moved_about(work, hand_in, grade, source, inbox):
    def rearranged(name, arrange):
        notebook = work()
        notebook.cells[1:] = arrange(notebook.cells[1:])
        hand_in(notebook, name, name)

    def stripped(cells):
        return [{"cell_type": c.cell_type, "source": c.source} for c in cells]

    blank_twin = copy.deepcopy(work().cells[FIRST]) | {"source": "# YOUR CODE HERE"}
    rearranged("week 1/Ann/hw1 (1).ipynb", list)
    rearranged("renamed.txt", list)
    rearranged("duplicated", lambda cells: [*cells[:2], blank_twin, *cells[2:], *cells])
    rearranged("reordered", lambda cells: cells[::-1])
    rearranged("test deleted", lambda cells: cells[:2] + cells[3:])
    rearranged("stripped", stripped)
    rearranged("answer deleted", lambda cells: cells[:1] + cells[2:])
    added = work({SECOND: "double = twice"})
    added.cells.insert(4, new_code_cell("def twice(x): return x + x"))
    hand_in(added, "added", "added")
    below = work({SECOND: "# YOUR CODE HERE"})
    below.cells.insert(SECOND + 2, new_code_cell("def double(x): return x + x"))
    hand_in(below, "below the test", "below")
    hand_in(work({FIRST: "size = 0", CHECK: "size = len(student_id)"}), "edited", "edited")
    before = {path: path.read_bytes() for path in inbox.rglob("*") if path.is_file()}

    rows = grade("--source", source)
    deleted, edited = rows.pop("answer deleted"), rows.pop("edited")
    assert (
        marks(deleted) == ("", "2", "2") and "q1: the answer cell is missing" in deleted["status"]
    )
    assert marks(edited) == ("", "2", "2") and "q1 was edited" in edited["status"]
    assert {marks(row) for row in rows.values()} == {("1", "2", "3")} and len(rows) == 8
    assert before == {path: path.read_bytes() for path in inbox.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "code, words",
    [
        ("size = (", "syntax error"),
        ("while True: pass", "timed out"),
        ("import signal; signal.signal(2, signal.SIG_IGN); sum(range(10**15))", "timed out"),
        ("import os; os._exit(1)", "crashed the kernel"),
        ("exit()", "exit()"),
        ("x = [b'x' * 10**7 + bytes(i) for i in range(150)]", "memory"),
        ("while True: print('x' * 10**6, flush=True)", "output"),
        ("size = int(input())", "input()"),
        ("size = len(open('mine.csv').read())", "needs a file"),
    ],
)
def test_code_that_cannot_finish_costs_only_its_question(code, words, work, hand_in, grade, source):
    hand_in(work({FIRST: code}), "a.ipynb", "ann")
    seconds = 3 if words == "timed out" else 60
    (row,) = grade("--source", source, "--timeout", seconds, "--memory", 500).values()
    assert marks(row) == ("", "2", "2")
    assert row["status"].startswith("partly graded; q1: the code") and words in row["status"]


def test_a_zero_that_is_no_wrong_answer_is_explained(work, hand_in, grade, source):
    hand_in(work({FIRST: "# YOUR CODE HERE", SECOND: "double = twice"}), "a.ipynb", "ann")
    hand_in(work({FIRST: "def twice(x", SECOND: "double = twice"}), "b.ipynb", "bob")
    ann, bob = grade("--source", source).values()
    assert ann["status"].startswith("graded; q1: not attempted; q2: stops with NameError")
    assert marks(bob) == ("", "", "") and "q2: it needs an earlier cell" in bob["status"]


def test_a_function_that_hangs_in_the_hidden_test(work, hand_in, grade, source):
    hand_in(work({SECOND: "def double(x):\n    while x > 1: pass"}), "a.ipynb", "ann")
    assert marks(grade("--source", source, "--timeout", 3)["a.ipynb"]) == ("1", "", "1")


def test_files_that_cannot_be_graded(work, hand_in, grade, source, inbox, tmp_path):
    hand_in(work(), "no id.ipynb")
    hand_in(work(), "first.ipynb", "Bob ")
    hand_in(work({FIRST: "size = 0"}), "second.ipynb", "bob")
    hand_in(work(), "whole.ipynb", "cat")
    (inbox / "cut.ipynb").write_bytes((inbox / "whole.ipynb").read_bytes()[:500])
    (inbox / "whole.ipynb").unlink()
    hand_in(work() | {"metadata": {"sirlab": {"assignment": "quiz", "format": 99}}}, "new", "eve")
    hand_in(new_notebook(cells=[new_code_cell()]), "other.ipynb", "fay")
    (inbox / "essay.pdf").write_bytes(b"%PDF-1.4")
    (inbox / "list.ipynb").write_text("[1]")
    (tmp_path / "roster.csv").write_text("Name;ID\nDan D;007\nBob B;BOB\n", "utf-16")

    rows = grade("--source", source, "--roster", tmp_path / "roster.csv")
    twins = rows.pop("first.ipynb"), rows.pop("second.ipynb")
    assert [(row["score"], "duplicate id" in row["status"]) for row in twins] == [
        ("3", 1),
        ("2", 1),
    ]
    reasons = {
        "no id.ipynb": "no id",
        "cut.ipynb": "broken",
        "new": "newer sirlab",
        "007": "no file",
    }
    reasons |= {"other.ipynb": "none of the", "essay.pdf": "not a notebook", "list.ipynb": "broken"}
    assert rows.keys() == reasons.keys() and rows["cut.ipynb"]["student"] == "cat"
    for name, row in rows.items():
        assert row["score"] == "" and reasons[name] in row["status"]


def test_students_text_stays_text(work, hand_in, grade, source, tmp_path):
    wrong = work({SECOND: "double = lambda x: print(x) or 2", ESSAY: "<script>alert(1)</script>"})
    hand_in(wrong, "=a.ipynb", "=1+1")
    hand_in(wrong, "b.ipynb", "../x")
    assert grade("--source", source)["'=a.ipynb"]["student"] == "'=1+1"
    pages = list(tmp_path.rglob("*~*.html"))
    assert [page.parent.name for page in pages] == ["feedback"] * 2
    for text in (page.read_text("utf-8") for page in pages):
        assert "&lt;script&gt;" in text and "0 of 2" in text
        assert not any(word in text for word in ("<script", "31415", "http:", "https:", "Because"))


def test_zips(work, hand_in, grade, source, inbox, tmp_path):
    hand_in(work(), "a.ipynb", "ann")
    with zipfile.ZipFile(inner := io.BytesIO(), "w") as archive:
        archive.write(inbox / "a.ipynb", "deep/hw.ipynb")
    with zipfile.ZipFile(tmp_path / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Ann_123/work.zip", inner.getvalue())
        archive.writestr("../escaped.txt", "x")
        archive.writestr("huge.ipynb", bytes(60_000_000))
        archive.writestr("__MACOSX/._hw.ipynb", "x")
    rows = grade("--source", source, submissions=tmp_path / "all.zip")
    assert len(rows) == 3 and rows["Ann_123/work.zip/deep/hw.ipynb"]["score"] == "3"
    assert "larger than" in rows["huge.ipynb"]["status"]
    assert (
        not list(tmp_path.rglob("escaped.txt")) and not (tmp_path.parent / "escaped.txt").exists()
    )


def test_written_marks_survive_a_regrade(work, hand_in, grade, source, inbox, tmp_path, capsys):
    hand_in(work(), "a.ipynb", "007")
    assert grade("--source", source)["a.ipynb"]["status"] == "graded; awaiting the instructor: q3"
    sheet = tmp_path / "out" / "manual_marks.csv"
    (entry,) = csv.DictReader(sheet.read_text().splitlines())

    def save_as_excel_would(mark):
        row = entry | {"student": "7", "mark": mark, "comment": "Très bien"}
        sheet.write_text(f"{';'.join(row)}\n{';'.join(row.values())}\n", "cp1252")

    save_as_excel_would("5")
    command = ["homework", "grade", str(inbox), "--out", str(sheet.parent), "--source", str(source)]
    assert main(command) == 2 and "Row 2" in capsys.readouterr().err
    save_as_excel_would("2,5")
    row = grade("--source", source)["a.ipynb"]
    assert (row["score"], row["status"]) == ("5.5", "graded")
    assert "Très bien" in (tmp_path / "out" / "feedback" / "007.html").read_text("utf-8")

    hand_in(work({ESSAY: "Second thoughts."}), "a.ipynb", "007")
    for _ in range(2):
        row = grade("--source", source)["a.ipynb"]
        assert row["score"] == "5.5" and "q3 has changed since it was marked" in row["status"]


@pytest.fixture
def ctrl_c():
    """Python's own handler, whatever a shell or another test has left in its place."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c")
def test_an_interrupted_run_resumes(work, hand_in, grade, source, inbox, tmp_path, monkeypatch):
    from sirlab_instructor.grading.gradebook import result_cache as grading

    for name in "abc":
        hand_in(work(), name, name)
    marked, real = [], grading.mark

    def interrupted_once(submission, *rest):
        marked.append(submission.student)
        if marked == ["a", "b"]:
            for _ in range(6):  # Python drops an interrupt that lands in a finalizer
                _thread.interrupt_main()
                if rest[-1].cancelled.wait(10):
                    break
        return real(submission, *rest)

    monkeypatch.setattr(grading, "mark", interrupted_once)
    options = ["--out", str(tmp_path / "out"), "--source", str(source), "--jobs", "1"]
    assert main(["homework", "grade", str(inbox), *options]) == 130
    assert [row["score"] for row in grade("--source", source).values()] == ["3"] * 3
    assert marked.count("a") == 1


def test_release_never_replaces_solutions(source):
    before = (source / "quiz.ipynb").read_bytes()
    assert main(["homework", "release", "--source", str(source), "--out", str(source)]) == 2
    assert (source / "quiz.ipynb").read_bytes() == before
