"""A graded class of three on a quiz of two questions, for the tests of the marking page."""

import base64
import csv
import shutil
import threading
from contextlib import contextmanager

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from sirlab.cli import main

MODEL = "Because.\n\n**Rubric**\n\n- 1 mark: says $x^2$.\n- 2 marks: says why."
SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20" onload="top.ran = 1">
<script>top.ran = 1</script><rect width="40" height="20"/></svg>"""
MARKUP = '<script>top.ran = 1</script><img src="x" onerror="top.ran = 1">'
# For each file: the id typed in it, its code and its written answer.
WORK = {
    "ann": ("ann", "size = 2; print('ann prints')", r"Ann: \begin{align}a &= b\end{align}"),
    "bob": ("bob", "size = 3", f"Bob: {MARKUP}"),
    "cat": ("cat", "size = 2", "Cat: because."),
    "nameless": ("", "size = 2", "Dan forgot his id."),
}


def _cell(make, name, source, points=0, solution=False):
    about = dict(grade=points > 0, solution=solution, locked=not solution, task=False)
    about |= dict(grade_id=name, schema_version=3) | ({"points": points} if points else {})
    return make(source, metadata={"nbgrader": about})


def graded(folder):
    """Returns the folder of marks."""
    cells = [
        new_code_cell('student_id = ""'),
        _cell(new_markdown_cell, "text1", "## Question 1: the size"),
        _cell(new_code_cell, "a1", "### BEGIN SOLUTION\nsize = 2\n### END SOLUTION", solution=True),
        _cell(new_code_cell, "q1", "assert size == 2", 2),
        _cell(new_markdown_cell, "text2", "## Question 2: explain\n\nUse question 1."),
        _cell(new_markdown_cell, "q2", MODEL, 3, solution=True),
    ]
    source, blank, inbox, out = (folder / name for name in ("source", "blank", "inbox", "out"))
    source.mkdir()
    inbox.mkdir()
    nbformat.write(new_notebook(cells=cells), source / "quiz.ipynb")
    assert main(["homework", "release", "--source", str(source), "--out", str(blank)]) == 0
    for name, (student, code, words) in WORK.items():
        notebook = nbformat.read(blank / "quiz.ipynb", 4)
        notebook.cells[0].source = f"student_id = {student!r}"
        notebook.cells[2].source, notebook.cells[5].source = code, words
        if name == "bob":
            picture = {"image/svg+xml": base64.b64encode(SVG.encode()).decode()}
            notebook.cells[5].attachments = {"a.svg": picture}
        nbformat.write(notebook, inbox / f"{name}.ipynb")
    assert main(["homework", "grade", str(inbox), "--source", str(source), "--out", str(out)]) == 0
    return out


@contextmanager
def served(out, copy):
    """A server on a copy of the folder of marks."""
    from sirlab_instructor.grading.gradebook.gradebook import Gradebook
    from sirlab_instructor.marking_page.actions import Actions
    from sirlab_instructor.marking_page.server import Server

    actions = Actions(Gradebook(shutil.copytree(out, copy)))
    with Server(actions) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
            actions.close()


def column(path, name, **only):
    """A column of a CSV file, by student."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row.items() >= only.items()]
    return {row["student"]: row[name] for row in rows if row["student"]}
