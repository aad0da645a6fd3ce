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
from nbgrader.apps import GenerateAssignmentApp, ReleaseAssignmentApp

from sirlab_course.start.kernel_spec import write_spec
from sirlab_instructor.grading.assignments import load
from sirlab_instructor.grading.gradebook.archive import Archive
from sirlab_instructor.grading.intake.read_notebook import identify
from sirlab_instructor.grading.intake.unpack_files import File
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


def configure(folder, *lines):
    folder.mkdir(exist_ok=True)
    (folder / "nbgrader_config.py").write_text("\n".join(lines))


def names_in(folder):
    return {x.relative_to(folder).as_posix() for x in folder.rglob("*") if x.is_file()}


@pytest.fixture
def course(tmp_path, monkeypatch):
    """It is not the current folder, and Jupyter's own configuration is beside it."""
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "jupyter"))
    write_source(tmp_path / "course" / "source", {"q": "### HIDE\nassert square(2) == 4\n### SHOW"})
    return tmp_path / "course"


@pytest.mark.skipif(sys.platform == "win32", reason="nbgrader's exchange needs Unix")
def test_students_and_tests_get_the_files_that_nbgrader_gives_them(course, monkeypatch, capsys):
    home, exchange = course / "source" / "quiz", course.parent / "exchange"
    for name in ("solutions.py", "helper.py", "answers.csv", "private/key.txt", "data/big.txt"):
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_text("#" * (9000 if "big" in name else 1))
    exchange.mkdir()
    configure(
        course.parent / "jupyter",
        "c.CourseDirectory.include = ['*.ipynb', '*.py', '*.txt']",
        f"c.Exchange.root = {str(exchange)!r}",
    )
    configure(
        course,
        "for name in ('solutions.*', 'private'): c.CourseDirectory.ignore.append(name)",
        "c.CourseDirectory.max_file_size = 8",
        "c.CourseDirectory.course_id = 'ode'",
        "c.ClearSolutions.code_stub = {'python': 'pass'}",
    )
    release(course / "source", course / "ours")
    for_tests = set(load(course / "source")["quiz"].files)

    monkeypatch.chdir(course)
    monkeypatch.setattr(sys, "path", sys.path.copy())  # nbgrader adds to it
    for app, *flags in [(GenerateAssignmentApp(), "--no-db"), (ReleaseAssignmentApp(),)]:
        app.initialize(["quiz", *flags])
        app.start()
    given = names_in(exchange / "ode" / "outbound" / "quiz")
    assert names_in(course / "ours") == given == {"quiz.ipynb", "helper.py", "data/nine.txt"}
    # autograde copies by the same rule as generate_assignment.
    assert for_tests | {"quiz.ipynb"} == names_in(course / "release" / "quiz") > given
    assert capsys.readouterr().out.count("Withheld") == 4


def test_a_withheld_notebook_takes_its_files_with_it(course):
    configure(course, "c.CourseDirectory.ignore = ['quiz.*']")
    assert release(course / "source", course / "ours") == []


def test_a_file_from_an_earlier_release_is_not_left_to_be_handed_out(course):
    release(course / "source", course / "ours")
    configure(course, "c.CourseDirectory.ignore = ['data']")
    with pytest.raises(ValueError, match="withhold data/nine.txt"):
        release(course / "source", course / "ours")


@pytest.mark.parametrize("folder", ["course", "jupyter"])
@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("c.ClearHiddenTests.begin_test_delimeter = 'HIDE'", "Write 'BEGIN HIDDEN TESTS'"),
        ("c.Exporter.ClearSolutions.end_solution_delimeter = 'SHOW'", "'SHOW'"),
        ("c.IncludeHeaderFooter.header = 'head.ipynb'", "IncludeHeaderFooter.header"),
        ("c.IgnorePattern.pattern = 'Warning'", "IgnorePattern.pattern"),
        ("c.GenerateAssignment.preprocessors.append('ours.Redact')", "ours.Redact"),
        ("c.Exporter.preprocessors = ['nbconvert.preprocessors.TagRemovePreprocessor']", "TagRem"),
        ("c.GenerateAssignment.post_convert_hook = lambda **_: None", "post_convert_hook"),
        ("c.Autograde.exclude_overwriting = {'quiz': ['own.py']}", "exclude_overwriting"),
        ("c.CourseDirectory.notebook_id = 'part*'", "notebook_id"),
        ("c.CourseDirectory.ignore = [solutions]", "cannot read.*NameError"),
    ],
    ids=range(10),
)
def test_a_setting_that_is_not_followed_stops_release_and_grading(course, folder, line, said):
    configure(course.parent / folder, line)
    with pytest.raises(ValueError, match=said):
        load(course / "source")


def test_a_delimiter_that_a_source_does_not_use_is_no_obstacle(course):
    configure(course.parent / "jupyter", "c.ClearSolutions.begin_solution_delimeter = 'BEGIN SOL'")
    assert "x * x" not in load(course / "source")["quiz"].blank.cells[1].source


def test_a_gradebooks_sources_open_under_any_settings(course):
    archive = Archive(course / "marks")
    archive.keep_source(load(course / "source")["quiz"])
    configure(course.parent / "jupyter", "c.CourseDirectory.ignore = ['data']")
    assert load(course / "source")["quiz"].files == {}
    assert load(archive.sources)["quiz"].files == {"data/nine.txt": b"9"}
