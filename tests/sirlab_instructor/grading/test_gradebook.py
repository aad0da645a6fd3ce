"""Batches add up, files reach the right student, and the instructor's decisions last."""

import base64
import csv
import json
import shutil

import pytest

from sirlab.cli import main

FIRST, SECOND, ESSAY = 2, 5, 8
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,quiz (777)
    Points Possible,,,,,7.00
"Doe, Ann",4101,20264101,ann,ODE-1,
"Roe, Bob",4102,20264102,bobby,ODE-1,
"""


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def book(out):
    def book():
        from sirlab_instructor.grading.gradebook.gradebook import Gradebook

        opened = Gradebook(out)
        return opened, {record.file: record.key for record in opened.records()}

    return book


def page(out, student):
    return (out / "feedback" / f"{student}.html").read_text("utf-8")


def table(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))


def with_photograph(notebook, content):
    picture = base64.b64encode(b"\x89PNG\r\n\x1a\n" + content).decode()
    notebook.cells[ESSAY].source = "![](attachment:a.png)"
    notebook.cells[ESSAY].attachments = {"a.png": {"image/png": picture}}
    return notebook


def test_a_second_batch_and_a_second_assignment_lose_nothing(
    work, hand_in, grade, source, inbox, out
):
    hand_in(work({ESSAY: "On the quiz."}), "work.ipynb", "ann")
    grade("--source", source)
    (source / "quiz.ipynb").rename(source / "exam.ipynb")
    exam = json.loads((inbox / "work.ipynb").read_text())
    exam["metadata"]["sirlab"]["assignment"] = "exam"
    exam["cells"][ESSAY]["source"] = "On the exam."
    hand_in(exam, "work.ipynb", "ann")
    grade("--source", source)
    exam["metadata"]["sirlab"]["assignment"] = "quiz"
    hand_in(exam, "work.ipynb", "bob")
    grade()  # the sources are remembered
    found = [(x["student"], x["assignment"], x["score"]) for x in table(out / "marks.csv")]
    assert found == [("ann", "exam", "3"), ("ann", "quiz", "3"), ("bob", "quiz", "3")]
    assert "On the quiz." in page(out, "ann") and "On the exam." in page(out, "ann")


def test_the_same_files_from_another_place_are_not_added_twice(
    work, hand_in, grade, source, inbox, tmp_path
):
    hand_in(work(), "a.ipynb", "ann")
    first = grade("--source", source)
    archive = shutil.make_archive(tmp_path / "all", "zip", tmp_path, "inbox")
    assert grade(submissions=archive) == first


def test_a_mended_test_regrades_the_earlier_batches(work, hand_in, grade, source, inbox, capsys):
    hand_in(work(), "a.ipynb", "ann")
    grade("--source", source)
    (inbox / "a.ipynb").unlink()
    hand_in(work(), "b.ipynb", "bob")
    text = (source / "quiz.ipynb").read_text()
    (source / "quiz.ipynb").write_text(text.replace("62830", "62831"))
    assert [row["q2"] for row in grade("--source", source).values()] == ["0", "0"]
    assert "The source of quiz has changed" in capsys.readouterr().out


def test_a_friends_id_shows_nobody_anothers_work(work, hand_in, grade, source, out, book):
    hand_in(work({ESSAY: "By Ann."}), "a.ipynb", "ann")
    hand_in(work({ESSAY: "By Bob.", FIRST: "size = 5"}), "b.ipynb", "ann")
    grade("--source", source)
    assert "By " not in page(out, "ann") and "b.ipynb" not in page(out, "ann")

    opened, keys = book()
    opened.set_mark(keys["b.ipynb"], "q3", 4, "Good", "")
    opened.give(keys["b.ipynb"], "Bobby")
    rows = grade()
    assert (rows["b.ipynb"]["student"], rows["b.ipynb"]["score"]) == ("bobby", "7")
    assert rows["a.ipynb"]["status"] == "graded; awaiting the instructor: q3"
    assert "By Ann." in page(out, "ann") and "By Bob." not in page(out, "ann")
    assert "By Bob." in page(out, "bobby") and "By Ann." not in page(out, "bobby")

    opened.give(keys["b.ipynb"], "")
    assert grade()["b.ipynb"]["status"].startswith("does not count: you set it aside")
    assert not (out / "feedback" / "bobby.html").exists()


def test_the_round_trip(work, hand_in, grade, source, inbox, out, book, tmp_path, capsys):
    (tmp_path / "canvas.csv").write_text(CANVAS)
    anns, bobs = "doeann_4101_90001_quiz.ipynb", "roebob_LATE_4102_90002_quiz.ipynb"
    hand_in(work({ESSAY: "By Ann."}), anns, "ann")
    hand_in(work({ESSAY: "By Bob.", FIRST: "size = 3"}), bobs, "ann")
    rows = grade("--source", source, "--roster", tmp_path / "canvas.csv")
    assert rows[bobs]["student"] == "bobby" and "; late;" in rows[bobs]["status"]
    assert "its sender is bobby, but it has the id ann" in rows[bobs]["status"]
    assert rows[bobs]["q1"] == "1" and "on the numbers of ann" in rows[bobs]["status"]
    assert "By Ann." in page(out, "ann") and "By Bob." not in page(out, "ann")

    def uploaded():
        opened.write_reports()
        (path,) = (out / "upload" / "quiz").glob("*.csv")
        return {x["ID"]: float(x["quiz (777)"]) for x in table(path)[1:] if x["quiz (777)"]}

    opened, keys = book()
    opened.set_mark(keys[anns], "q3", 2.5, "", "")
    opened.set_mark(keys[bobs], "q3", 4, "", "")
    assert uploaded() == {"4101": 5.5}
    opened.give(keys[bobs], "bobby")
    assert uploaded() == {"4101": 5.5, "4102": 7}

    shutil.rmtree(inbox)
    again = "doeann_LATE_4101_90003_quiz-1.ipynb"
    hand_in(work({ESSAY: "Second thoughts."}), again, "ann")
    rows = grade()
    assert rows[anns]["status"].startswith(f"does not count: {again} counts in its place")
    assert "q3 has changed since it was marked" in rows[again]["status"]
    assert uploaded() == {"4102": 7} and "By Ann." not in page(out, "ann")


def test_blackboard_attempts_need_no_roster(work, hand_in, grade, source):
    names = [
        "quiz_ann_attempt_2026-10-01-09-00-00_quiz.ipynb",
        "quiz_ann_attempt_2026-10-02-09-00-00_a quiz.ipynb",
        "quiz_bob_attempt_2026-10-01-09-30-00_quiz.ipynb",
    ]
    for name in names:
        hand_in(work({ESSAY: name}), name, "ann")
    rows = grade("--source", source)
    first, second, bobs = (rows[name]["status"] for name in names)
    assert first.startswith("does not count") and second.startswith("graded")
    assert "its sender is bob, but it has the id ann" in bobs

    earliest = "quiz_ann_attempt_2026-09-30-09-00-00_quiz.ipynb"
    hand_in(work(), earliest, "ann")
    assert grade()[earliest]["status"].startswith(f"does not count: {names[1]} counts")


def test_a_file_given_to_the_wrong_student_displaces_nothing(
    work, hand_in, grade, source, out, book
):
    hand_in(work({ESSAY: "By Ann."}), "a.ipynb", "ann")
    hand_in(work({ESSAY: "By Bob."}), "b.ipynb", "bob")
    grade("--source", source)
    opened, keys = book()
    opened.give(keys["b.ipynb"], "ann")
    assert all("duplicate id" in row["status"] for row in grade().values())
    assert "By Bob." not in page(out, "ann")


def test_an_answer_renamed_in_its_check_too_is_referred(work, hand_in, grade, source):
    hand_in(work({FIRST: "length = 3", FIRST + 1: "length"}), "a.ipynb", "ann")
    row = grade("--source", source)["a.ipynb"]
    assert row["q1"] == "" and "its check was edited" in row["status"]


def test_an_override_comes_back_to_the_marker_when_the_code_changes(
    work, hand_in, grade, source, book
):
    hand_in(work({FIRST: "size = 0"}), "a.ipynb", "ann")
    grade("--source", source)
    opened, keys = book()
    with pytest.raises(ValueError, match="Give 0 to 1"):
        opened.set_mark(keys["a.ipynb"], "q1", 2, "", "")
    opened.set_mark(keys["a.ipynb"], "q1", 0.5, "Nearly", "")
    assert grade("--timeout", 31)["a.ipynb"]["q1"] == "0.5"
    hand_in(work(), "a.ipynb", "ann")
    row = grade()["a.ipynb"]
    assert row["q1"] == "0.5" and "q1 has changed since it was marked" in row["status"]
    (record,) = opened.records()
    assert record.outdated == {"q1"} and record.comments["q1"] == "Nearly"


def test_a_sheet_keeps_its_separator_and_takes_new_rows(
    work, hand_in, grade, source, inbox, out, book, capsys
):
    hand_in(work(), "a.ipynb", "ann")
    grade("--source", source)
    sheet = out / "manual_marks.csv"
    sheet.write_text(sheet.read_text().replace(",", ";") + "Ann;quiz;q2;;0,5;Too slow;;\n")
    opened, keys = book()
    comment = 'Why; and "how"?\n- one\n- two'
    opened.set_mark(keys["a.ipynb"], "q3", 1.5, comment, "ac")
    assert [row["mark"] for row in table(sheet, delimiter=";")] == ["0,5", "1,5"]
    (record,) = book()[0].records()
    assert (record.score, record.comments["q3"], record.ticks["q3"]) == (3, comment, "ac")

    with sheet.open("a") as file:
        file.write("anne;quiz;q1;;1\n")
    assert main(["homework", "grade", str(inbox), "--out", str(out)]) == 2
    assert "'anne quiz q1'" in capsys.readouterr().err


def test_a_new_photograph_is_a_changed_answer(work, hand_in, grade, source, book):
    hand_in(with_photograph(work(), b"first"), "a.ipynb", "ann")
    grade("--source", source)
    opened, keys = book()
    opened.set_mark(keys["a.ipynb"], "q3", 1, "", "")
    assert grade()["a.ipynb"]["status"] == "graded"
    hand_in(with_photograph(work(), b"second"), "a.ipynb", "ann")
    assert "q3 has changed since it was marked" in grade()["a.ipynb"]["status"]


def test_a_folder_of_the_first_release_keeps_its_rows_and_pages(work, hand_in, grade, source, out):
    (out / "feedback").mkdir(parents=True)
    (out / "marks.csv").write_text(
        "student,assignment,file,status,score,max_score,q1\n"
        "ann,hw1,h.ipynb,graded,2,20,2\n"
        "ann,quiz,a.ipynb,graded,0,7,0\n"
        "cat,hw1,,missing: no file has this id,,20,\n"
    )
    old = "<h1>x</h1><h2>hw1 h.ipynb</h2>Kept<h2>quiz a.ipynb</h2>Outdated</html>\n"
    (out / "feedback" / "ann.html").write_text(old)
    hand_in(work(), "a.ipynb", "ann")
    for _ in range(2):
        rows = grade("--source", source)
        assert {name: row["score"] for name, row in rows.items()} == {
            "h.ipynb": "2",
            "cat": "",
            "a.ipynb": "3",
        }
        assert "Kept" in page(out, "ann") and "Outdated" not in page(out, "ann")


def test_the_marker_sees_a_value_that_was_never_printed(work, hand_in, grade, source, book):
    hand_in(work({FIRST: "size = [1 / 8, 3e-9]"}), "a.ipynb", "ann")
    grade("--source", source)
    (record,) = book()[0].records()
    assert record.marks["q1"].printed == "(At the check, size = [0.125, 3e-09])"


def test_a_scan_is_never_passed_over(work, hand_in, grade, source, inbox, out, book, tmp_path):
    (tmp_path / "canvas.csv").write_text(CANVAS)
    anns, scan = "doeann_4101_90001_quiz.ipynb", "doeann_4101_90002_scan.pdf"
    bobs = "roebob_4102_90003_all.pdf"
    hand_in(work({ESSAY: "YOUR ANSWER HERE"}), anns, "ann")
    (inbox / scan).write_bytes(b"%PDF-1.4 a")
    (inbox / bobs).write_bytes(b"%PDF-1.4 b")
    rows = grade("--source", source, "--roster", tmp_path / "canvas.csv")
    assert rows.keys() == {anns, scan, bobs} and f"{scan} came too" in rows[anns]["status"]
    upload = out / "upload" / "quiz" / "canvas_marks.csv"
    assert not upload.exists()

    opened, keys = book()
    opened.give(keys[scan], "ann")
    opened.give(keys[bobs], "bobby")
    for question in ("q1", "q2", "q3"):
        opened.set_mark(keys[bobs], question, 1)
    opened.set_mark(keys[anns], "q3", 4)
    opened.write_reports()
    assert [row["quiz (777)"] for row in table(upload)[1:]] == ["7.00", "3.00"]


def test_old_work_among_another_assignments_files_is_questioned():
    from sirlab_instructor.grading.gradebook.archive import Received
    from sirlab_instructor.grading.intake.read_notebook import Cell, Submission
    from sirlab_instructor.grading.intake.whose_file_counts import claims

    files = []
    for i, (user, name, batch) in enumerate(
        [("ann", "hw2", 1), ("ann", "hw2", 2), ("bob", "hw3", 2), ("cat", "hw3", 2)]
    ):
        file = f"week_{user}_attempt_2026-10-0{batch}-09-00-00_work.ipynb"
        submission = Submission(file, user, name, [Cell("code", "")])
        files.append((Received(file, str(i), "", "", batch), submission))
    doubts = [claim.doubt for claim in claims(files, {})]
    assert doubts == ["", "it came among the files of hw3", "", ""]
