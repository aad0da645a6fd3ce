"""The marking page's server, and what it reads from the source notebooks."""

import json
import time
from http.client import HTTPConnection
from importlib.util import find_spec

import pytest
from small_class import column, graded, served


@pytest.fixture(scope="module")
def rubrics(require):
    require(find_spec("nbgrader"), "nbgrader")
    from sirlab_instructor.grading import rubrics

    return rubrics


@pytest.fixture(scope="module")
def course(rubrics):
    from sirlab_instructor.grading.assignments import load

    return load(None)


def test_every_written_question_has_tick_boxes(rubrics, course):
    written = [(item, each) for each in course.values() for item in each.items if item.written]
    assert len(written) >= 20
    for item, assignment in written:
        rubric = rubrics.rubric(item, assignment)
        assert sum(box.points for box in rubric.boxes) == item.points
        assert rubric.model and "Rubric" not in rubric.model and "SOLUTION" not in rubric.model


@pytest.mark.parametrize(
    "model",
    [
        "x\n\n**Rubric** (be kind)\n\n- 0.5 marks: one\n  more\n\n- 2 marks: two\n\ny",
        "x\n# Rubric (be kind)\n# 0.5 marks: one\n# more\n# 2 marks: two\ny",
    ],
)
def test_a_rubric_in_text_or_in_code(rubrics, model):
    rubric = rubrics.read_rubric(model, 2.5)
    assert [(box.points, box.text) for box in rubric.boxes] == [(0.5, "one more"), (2, "two")]
    assert (rubric.note, rubric.model.split()) == ("(be kind)", ["x", "y"])
    unequal = rubrics.read_rubric(model, 3)
    assert (unequal.boxes, unequal.model) == ([], model)


@pytest.mark.parametrize(
    "homework, name, others", [("hw2", "q3", ""), ("hw2", "q9", "q7 q1"), ("hw3", "q7b", "q7a")]
)
def test_related_questions(rubrics, course, homework, name, others):
    (item,) = [item for item in course[homework].items if item.name == name]
    assert [x.name for x in rubrics.related(item, course[homework])] == others.split()


@pytest.fixture(scope="module")
def out(rubrics, tmp_path_factory):
    return graded(tmp_path_factory.mktemp("class"))


@pytest.fixture
def server(out, tmp_path):
    with served(out, tmp_path / "out") as server:
        yield server


def ask(server, path, body=None, token=None, **headers):
    connection = HTTPConnection(*server.server_address)
    address = f"/{server.token if token is None else token}/{path}"
    connection.request("POST" if body else "GET", address, body and json.dumps(body), headers)
    with connection.getresponse() as reply:
        return reply.status, reply.read().decode()


def wait_until(is_done):
    deadline = time.monotonic() + 20
    while not is_done():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def key_of(server, student):
    files = json.loads(ask(server, "class")[1])["files"]
    return next(file["key"] for file in files if file["student"] == student)


def change(server, mark):
    return dict(key=key_of(server, "ann"), question="q2", mark=mark, comment="Good", ticks="")


def test_only_with_the_token_and_on_this_machine(server, tmp_path):
    assert server.server_address[0] == "127.0.0.1" and ask(server, "")[0] == 200
    for wrong in [dict(token=""), dict(token=server.token[:-1]), dict(Host="other.invalid")]:
        assert ask(server, "class", **wrong)[0] == 403
        assert ask(server, "mark", change(server, 1), **wrong)[0] == 403
    assert ask(server, "../server.py")[0] == 404
    assert column(tmp_path / "out" / "manual_marks.csv", "mark", question="q2")["ann"] == ""


def test_a_mark_is_saved_at_once_and_the_reports_follow(server, tmp_path, monkeypatch):
    monkeypatch.setattr("sirlab_instructor.marking_page.actions.PAUSE", 0)
    assert ask(server, "mark", change(server, 2.5))[0] == 200
    assert column(tmp_path / "out" / "manual_marks.csv", "mark", question="q2")["ann"] == "2.5"
    wait_until(lambda: column(tmp_path / "out" / "marks.csv", "score")["ann"] == "4.5")


def test_reports_that_cannot_be_written_are_told_of(server, monkeypatch):
    def fail():
        raise OSError("marks.csv is open elsewhere.")

    with monkeypatch.context() as patch:
        patch.setattr(server.actions.book, "write_reports", fail)
        server.actions.report_now()
        wait_until(lambda: "open elsewhere" in ask(server, "status")[1])
    server.actions.report_now()
    wait_until(lambda: not any(json.loads(ask(server, "status")[1]).values()))


def test_an_overridden_mark_is_told_to_the_student(server, tmp_path):
    ask(server, "mark", change(server, 1) | {"question": "q1"})
    server.actions.close()
    page = (tmp_path / "out" / "feedback" / "ann.html").read_text("utf-8")
    assert "1 of 2: marked by the instructor" in page


def test_an_impossible_mark_is_refused_with_the_reason(server):
    status, why = ask(server, "mark", change(server, 7))
    assert status == 400 and "0 to 3" in why


def test_work_is_sent_an_answer_at_a_time(server):
    assert "Ann:" not in ask(server, "class")[1] and "base64" not in ask(server, "class")[1]
    answer = json.loads(ask(server, f"answer?key={key_of(server, 'ann')}&question=q2")[1])
    assert "<mtable" in answer["work_html"]
    assert '<pre class="printed">ann prints' in answer["related_html"]


def test_the_whole_notebook_shows_a_picture_that_colab_put_in_the_text(rubrics):
    from sirlab_instructor.grading.gradebook.records import Record
    from sirlab_instructor.grading.intake.read_notebook import Cell
    from sirlab_instructor.marking_page.page_data import notebook

    address = "data:image/gif;base64,R0lGODlhAQABAAAAACw="
    html = notebook(Record("", "", "", cells=[Cell("markdown", f"![mine]({address})")]))["html"]
    assert f'src="{address}"' in html and html.count("R0lG") == 1


def test_a_port_in_use_is_named(server, tmp_path):
    from sirlab_instructor.marking_page.server import serve

    with pytest.raises(ValueError, match="another --port"):
        serve(tmp_path / "out", server.server_address[1], browser=False)
