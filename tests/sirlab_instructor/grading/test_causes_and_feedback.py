"""From a wrong answer to its cause, to the student's feedback and to the class report."""

import base64
import io
import json
import re
from dataclasses import replace
from functools import cache

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image

pytest.importorskip("nbgrader")

from sirlab_instructor.grading.assignments import load, tag_notices
from sirlab_instructor.grading.feedback import class_report, html_pages
from sirlab_instructor.grading.gradebook.records import Record
from sirlab_instructor.grading.intake.read_notebook import identify
from sirlab_instructor.grading.intake.unpack_files import File
from sirlab_instructor.grading.running.limited_kernel import Limits
from sirlab_instructor.grading.scoring.mark_notebook import Mark, mark

ours = cache(lambda: load(None))
STEP = "def {}(f, t, y, h):\n    return y + h * f(t + h / 2, y + h / 2 * f(t, y))"


def quiz(folder, questions):
    """Each question is its text, its tags, its model answer, and its visible and hidden tests."""
    setup = 'student_id = ""', "from sirlab import check\nfrom sirlab.homework import Question"
    cells = [new_code_cell(code) for code in setup]
    for n, (text, tags, model, visible, hidden) in enumerate(questions, 1):
        about = dict(schema_version=3, task=False, grade=False, solution=False, locked=False)
        answer = {"nbgrader": about | dict(grade_id=f"a{n}", solution=True), "tags": tags}
        test = {"nbgrader": about | dict(grade_id=f"q{n}", grade=True, locked=True, points=2)}
        hidden = f"### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS"
        cells += [
            new_markdown_cell(f"## Question {n}\n{text}"),
            new_code_cell(f"### BEGIN SOLUTION\n{model}\n### END SOLUTION", metadata=answer),
            new_code_cell(f"{visible}\n{hidden}", metadata=test),
        ]
    nbformat.write(new_notebook(cells=cells), folder / "quiz.ipynb")
    return load(folder)["quiz"]


def marks(assignment, answers):
    notebook = json.loads(json.dumps(assignment.blank))
    notebook["cells"][0]["source"] = 'student_id = "ab1"'
    for item, answer in zip(assignment.items, answers, strict=True):
        notebook["cells"][item.answers[0]]["source"] = answer
    found = identify(File("a.ipynb", json.dumps(notebook).encode()), {"quiz": assignment})
    return mark(found, assignment, Limits(120)).marks


def test_hidden_checks_give_their_cause_and_faulty_checks_no_zero(tmp_path):
    hidden_tests = [
        "v = Question(31415.5).judge(f0(31415.5), 'It')\nassert v, v.message",
        "assert f1(31415) == 31415",
        "assert Question([1, 2, 3], parts=('S', 'I')).judge([1, 2, 3], 'It')",
        "assert Question(1, accept=len).judge(1, 'It')",
    ]
    questions = [
        ("", [], f"f{n} = lambda x: x", f"Question(1).judge(f{n}(1), 'It')", hidden)
        for n, hidden in enumerate(hidden_tests)
    ]
    answers = [f"f{n} = lambda x: x if x == 1 else -x" for n in range(4)]
    got = marks(quiz(tmp_path, questions), answers)
    assert [x.score for x in got.values()] == [0, 0, None, None]
    assert [got["q1"].cause, got["q2"].cause] == ["sign", "fails-hidden-test"]
    assert "the sign is not" in got["q1"].feedback
    assert not re.search("Right|31415", got["q1"].feedback + got["q2"].feedback)


def test_a_ready_made_step_under_the_answers_name_is_held(tmp_path):
    names = ["mid", "midpoint_step", "own", "free"]
    assignment = quiz(
        tmp_path,
        [
            ("Write it yourself.", [] if x == "free" else ["write-it-yourself"], STEP.format(x))
            + ("", f"assert check.step({x}, 'midpoint')")
            for x in names
        ],
    )
    answers = [f"from sirlab import midpoint_step as {x}" for x in names]
    answers[2] = STEP.format("own")
    assert [x.score for x in marks(assignment, answers).values()] == [None, None, 2, 2]
    assert [notice[:7] for notice in tag_notices(assignment)] == ["quiz q4"]


def test_wording_protects_a_source_that_has_no_tags(tmp_path):
    texts = ["Write it yourself.", "Do not write it yourself."]
    assignment = quiz(tmp_path, [(text, [], "x = 1", "", "assert x") for text in texts])
    assert [item.own_method for item in assignment.items] == [True, False]
    assert not any(map(tag_notices, ours().values()))


def test_a_number_copied_from_a_wrong_answer_is_held(tmp_path):
    models = {"a": "7 / 3", "b": "10 * a", "c": "20 * a"}
    questions = [
        ("", [], f"{x} = {y}", "", f"assert {x} == {y.replace('a', '(7 / 3)')}")
        for x, y in models.items()
    ]
    got = marks(quiz(tmp_path, questions), ["a = 3 / 7", "b = 10 * 0.429", "c = 20 * 0.457"])
    assert [x.score for x in got.values()] == [0, None, 0]
    assert "0.429" in got["q2"].reason


def record(student="ab1", **changed):
    """Of homework 2, with full marks except in the questions named."""
    full = {item.name: Mark(item.points, answer="x") for item in ours()["hw2"].items}
    return Record(student, "hw2", "a.ipynb", marks=full | changed)


def feedback(record, **fields):
    return html_pages.feedback_page("ab1", [replace(record, **fields)], ours())


@pytest.mark.parametrize(
    ("score", "ticks", "earned", "lost"),
    [
        (1, "b", 1, 1),
        (2, "", 2, 0),
        (0, "", 0, 2),
        (1, "", 0, 0),
        (1, "ab", 0, 0),
        (1.5, "a", 1, 0),
    ],
)
def test_the_boxes_shown_agree_with_the_mark(score, ticks, earned, lost):
    page = feedback(record(q8=Mark(score, answer="x")), by_hand={"q8"}, ticks={"q8": ticks})
    assert (page.count("✓ Earned"), page.count("✗ Not earned")) == (earned, lost)


def test_no_line_contradicts_a_mark_given_by_hand():
    wrong = Mark(2, feedback="Not yet. Sign.", answer="x", cause="sign")
    held = Mark(0, "the tests would give 3 of 3", "Right. It is solved.", "x")
    work = record(q1=wrong, q2=replace(wrong, score=1), q5=held)
    page = feedback(work, by_hand={"q1", "q2", "q5"}, comments={"q1": "<i> $h^2$"})
    assert page.count("Not yet") == 1
    assert not re.search(r"Right\.|would give|<i>|\$h", page)
    scan = Record("ab1", "hw2", "a.pdf", "it is a PDF", is_attachment=True)
    assert "not graded" not in feedback(scan)


def test_a_photograph_is_made_small_and_stays_upright():
    file, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6  # The phone was turned.
    grain = np.random.default_rng(0).integers(150, 200, (1500, 2400), np.uint8)
    Image.fromarray(grain).save(file, "JPEG", exif=exif)
    photograph = Mark(answer="x", pictures=[base64.b64encode(file.getvalue()).decode()])
    page = html_pages.marking_page([record(q3=photograph)], ours())
    (data,) = re.findall(r"base64,([^\"]+)", page)
    assert len(page) < 150_000 < len(photograph.pictures[0]) / 5
    assert Image.open(io.BytesIO(base64.b64decode(data))).size == (750, 1200)


def test_the_class_report():
    slip = Mark(0, answer="<script>", cause="time-not-advanced", cause_text="Left at 0.")
    records = [
        record("a", q1=slip, q2=replace(slip, cause="sign")),
        record("b", q1=slip),
        record("c", q1=replace(slip, score=2)),  # overridden
        record("d", q1=Mark(answer="x")),
        replace(record("e", q1=slip), left_out="a later file counts"),
    ]
    body = class_report.class_report_body(records, ours())
    text = " ".join(re.sub("<[^>]+>", " ", body).split())
    assert "q1 2 0.67 0.94 0 to 2 3 1" in text
    assert "Total 20 18.00 1.63 16 to 20 3 1" in text
    assert "2 of 4: time not advanced Left at 0." in text
    assert not re.search("<script|style=", body)
    pages = class_report.lesson_pages(body)
    assert list(pages) == ["lessons/02_euler_by_hand.html", "lessons/03_improved_euler.html"]
    assert all("<math" in page and "<img" in page for page in pages.values())
