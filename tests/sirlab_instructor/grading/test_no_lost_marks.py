"""What was acknowledged survives other programs, kills and spreadsheets, and no doubt is a mark."""

import csv
import json
import random
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from importlib.util import find_spec
from urllib.parse import urlsplit

import pytest
from small_class import column, graded

from sirlab.cli import main

SIRLAB = [sys.executable, "-m", "sirlab", "homework"]
STUDENTS = {"ann": "4101", "bob": "4102", "cat": "4103"}
CANVAS = "Student,ID,SIS User ID,SIS Login ID,Section,quiz (777)\n    Points Possible,,,,,5.00\n"
CANVAS += "".join(f'"X, {name}",{n},{n},{name},A,\n' for name, n in STUDENTS.items())


@pytest.fixture(scope="module")
def home(require, tmp_path_factory):
    require(find_spec("nbgrader"), "nbgrader")
    home = tmp_path_factory.mktemp("class")
    graded(home)
    (home / "canvas.csv").write_text(CANVAS)
    assert regrade(home / "inbox", home / "out", "--roster", home / "canvas.csv") == 0
    return home


@pytest.fixture
def out(home, tmp_path):
    return shutil.copytree(home / "out", tmp_path / "out")


@pytest.fixture
def book(out):
    from sirlab_instructor.grading.gradebook.gradebook import Gradebook

    return Gradebook(out)


@pytest.fixture
def keys(book):
    return {record.file.removesuffix(".ipynb"): record.key for record in book.records()}


def regrade(files, out, *options):
    return main([str(word) for word in ["homework", "grade", files, "--out", out, *options]])


def batch(home, folder, student, like="cat"):
    """A folder with one more student's notebook."""
    folder.mkdir(exist_ok=True)
    text = (home / "inbox" / f"{like}.ipynb").read_text()
    (folder / f"{student}.ipynb").write_text(text.replace(f"'{like}'", f"'{student}'"))
    return folder


def uploaded(out):
    marks = {}
    for path in out.glob("upload/quiz/*.csv"):
        rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))[1:]
        marks |= {row["SIS Login ID"]: float(row["quiz (777)"]) for row in rows}
    return marks


class Marker:
    """A real `sirlab homework mark`."""

    def __init__(self, out):
        command = [*SIRLAB, "mark", str(out), "--no-browser"]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = urlsplit(self.process.stdout.readline().split()[-1])

    def post(self, name, **body):
        """Whether it was acknowledged."""
        connection = HTTPConnection(self.address.netloc)
        try:
            connection.request("POST", self.address.path + name, json.dumps(body))
            reply = connection.getresponse()
            text = reply.read()
        except (OSError, HTTPException):
            return False
        finally:
            connection.close()
        assert reply.status == 200, text
        return True

    def stop(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def start_marker(out):
    markers = []
    yield lambda: markers.append(Marker(out)) or markers[-1]
    for marker in markers:
        marker.stop()


def test_two_grade_commands_and_a_choice_of_owner_at_once(home, out, book, keys, tmp_path):
    roster = ["--roster", str(home / "canvas.csv")]
    commands = [
        [*SIRLAB, "grade", str(batch(home, tmp_path / name, name)), "--out", str(out), *roster]
        for name in ("eve", "fay")
    ]
    running = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in commands]
    choices = 0
    while any(process.poll() is None for process in running):
        book.give(keys["nameless"], "")
        choices += 1
        threading.Event().wait(0.02)
    assert [process.returncode for process in running] == [0, 0]
    assert {"eve", "fay"} <= {record.student for record in book.records() if record.marks}
    assert [len(x.given) for x in book.archive.files if x.given] == [choices]


def test_marking_grading_and_kills_interleaved(home, out, book, keys, start_marker, tmp_path):
    chance = random.Random(18)
    possible = {}  # for each field, the last value acknowledged and any sent since

    def send_changes(marker, field, seed):
        own = random.Random(seed)
        for turn in range(200):
            student = own.choice(list(STUDENTS))
            value = own.randrange(7) / 2 if field == "mark" else f"Note {seed}.{turn}, " * 20 + "."
            possible.setdefault((student, field), {None, ""}).add(value)
            if not marker.post("mark", key=keys[student], question="q2", **{field: value}):
                return
            possible[student, field] = {value}
            acknowledged[field].set()

    for round_number in range(2):
        late = batch(home, tmp_path / "late", f"late{round_number}")
        acknowledged = {"mark": threading.Event(), "comment": threading.Event()}
        with ThreadPoolExecutor() as pool:
            grading = subprocess.Popen([*SIRLAB, "grade", str(late), "--out", str(out)])
            markers = list(pool.map(lambda _: start_marker(), range(2)))
            senders = [
                pool.submit(send_changes, marker, field, chance.randrange(1000))
                for marker, field in zip(markers, ["mark", "comment"])
            ]
            assert all(event.wait(120) for event in acknowledged.values())
            for process in chance.sample([grading, *(x.process for x in markers)], 3):
                threading.Event().wait(chance.uniform(0.05, 0.5))
                process.kill()
                process.wait()
            for sender in senders:
                sender.result()
        in_upload = uploaded(out)
        records = {record.student: record for record in book.records()}
        for (student, field), values in possible.items():
            assert records[student].decision("q2")[field] in values
        assert all(records[student].score == mark for student, mark in in_upload.items())
    assert regrade(late, out) == 0
    assert all(column(out / "marks.csv", "q1")[f"late{n}"] == "2" for n in range(2))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGHUP")
def test_closing_the_terminal_writes_the_upload(out, keys, start_marker):
    marker = start_marker()
    assert marker.post("mark", key=keys["ann"], question="q2", mark=1)
    marker.process.send_signal(signal.SIGHUP)
    marker.process.wait()
    assert uploaded(out) == {"ann": 3} and not list(out.rglob("OUT_OF_DATE.txt"))


def test_an_upload_is_removed_before_its_mark_changes(out, book, keys, monkeypatch):
    from sirlab_instructor.grading.feedback import write_reports

    book.set_mark(keys["ann"], "q2", 1)
    book.write_reports()
    assert uploaded(out) == {"ann": 3}
    book.set_mark(keys["ann"], "q2", 2)
    assert uploaded(out) == {} and (out / "upload" / "OUT_OF_DATE.txt").exists()

    write = write_reports.write
    monkeypatch.setattr(
        write_reports, "write", lambda *x: book.set_mark(keys["ann"], "q2", 3) or write(*x)
    )
    book.write_reports()
    assert uploaded(out) == {}


def test_a_spreadsheet_that_was_left_open_undoes_nothing(out, book, keys):
    sheet = out / "manual_marks.csv"
    book.set_mark(keys["cat"], "q2", 1)
    opened = sheet.read_text()
    book.set_mark(keys["ann"], "q2", 2, "From the page")
    book.set_mark(keys["ann"], "q1", 0.5)
    book.set_mark(keys["cat"], "q2", 3)
    sheet.write_text(opened.replace("bob,quiz,q2,3,,", "bob,quiz,q2,3,1.5,"))
    scores = {record.student: record.score for record in book.records()}
    assert (scores["ann"], scores["bob"], scores["cat"]) == (2.5, 1.5, 5)
    assert column(sheet, "comment", question="q2")["ann"] == "From the page"

    sheet.write_text(sheet.read_text().replace("cat,quiz,q2,3,3,", "cat,quiz,q2,3,1,"))
    assert {x.student: x.score for x in book.records()}["cat"] == 3  # a current copy is obeyed
    sheet.write_text(opened.replace("ann,quiz,q2,3,,", "ann,quiz,q2,3,1,"))
    with pytest.raises(ValueError, match=r"row 2 \(ann quiz q2\) has the mark '1'.* saved '2'"):
        book.records()


@pytest.mark.parametrize("copy", ["ann,quiz,q2,3,1,", "bob,quiz,q1,2,2,", "dan,quiz,q2,3,2,"])
def test_rows_that_contradict_are_refused(out, book, keys, copy):
    book.set_mark(keys["ann"], "q2", 2)
    sheet = out / "manual_marks.csv"
    lines = sheet.read_text().splitlines()
    sheet.write_text("\n".join([*lines, lines[1].replace("ann,quiz,q2,3,2,", copy)]))
    with pytest.raises(ValueError, match=r"row 2 \(ann quiz q2\) and row 5 "):
        book.records()


def test_a_row_with_anothers_key_is_refused(out, book):
    sheet = out / "manual_marks.csv"
    sheet.write_text(sheet.read_text().replace("ann,quiz,q2,3,,", "bob,quiz,q1,2,2,"))
    with pytest.raises(ValueError, match=r"row 2 \(bob quiz q1\) has the key of another"):
        book.records()


@pytest.mark.parametrize("comment, words", [("x" * 10_001, "10,000"), ("a\0b", "x00")], ids=len)
def test_a_comment_that_could_not_be_read_again_is_refused(book, keys, comment, words):
    with pytest.raises(ValueError, match=words):
        book.set_mark(keys["ann"], "q2", 1, comment)
    assert {x.student: x.score for x in book.records()}["ann"] == 2


@pytest.mark.parametrize("name, guess", [("ann_quiz_q2.pdf", "quiz"), ("ann page.pdf", "")])
def test_a_late_scan_holds_the_upload_until_it_is_marked(home, out, book, keys, name, guess):
    other = out.parent / "other"
    other.mkdir()
    shutil.copy(home / "source" / "quiz.ipynb", other / "exam.ipynb")
    late = batch(home, out.parent / "late", "cat")
    (late / "cat.ipynb").write_text((late / "cat.ipynb").read_text().replace('"quiz"', '"exam"'))
    book.set_mark(keys["ann"], "q2", 1, "Half")
    assert regrade(late, out, "--source", other) == 0 and uploaded(out) == {"ann": 3}

    (late / "cat.ipynb").unlink()
    for version in (b"first", b"second"):
        (late / name).write_bytes(b"%PDF-1.4 " + version)
        assert regrade(late, out) == 0 and uploaded(out) == {}
        (scan,) = [x for x in book.records() if x.doubt and x.file == name]
        assert scan.assignment == guess and ("both are kept" in scan.doubt) == (version != b"first")
        book.give(scan.key, "ann", "quiz")
        book.write_reports()
        (anns,) = [x for x in book.records() if x.file == "ann.ipynb"]
        assert uploaded(out) == {} and anns.outdated == {"q2"} and anns.comments["q2"] == "Half"
        book.change(keys["ann"], "q2", {"mark": 3}, {})
        book.write_reports()
        assert uploaded(out) == {"ann": 5}
    assert len(anns.scans) == 2


def test_a_blank_answer_beside_a_scan_waits(home, out, book):
    late = batch(home, out.parent / "late", "eve")
    (late / "eve.ipynb").write_text((late / "eve.ipynb").read_text().replace("Cat: because.", ""))
    (late / "eve_q2.pdf").write_bytes(b"%PDF-1.4")
    assert regrade(late, out) == 0
    eves = {x.file: x for x in book.records() if x.student == "eve"}
    assert eves["eve.ipynb"].marks["q2"].score is None and eves["eve_q2.pdf"].doubt
