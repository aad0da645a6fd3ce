"""Downloads, rosters and uploads, in the formats that the sites' source and help pages give."""

import csv
import io
import zipfile
from dataclasses import replace
from pathlib import Path

import nbformat
import openpyxl
import pytest

from sirlab_instructor.lms.roster import read_roster
from sirlab_instructor.lms.senders import is_receipt, sender_of
from sirlab_instructor.lms.upload import Grade, write_upload

CANVAS = f"""\
Student,ID,SIS User ID,SIS Login ID,Section,hw20 (776),Homework 2 (777),Homework 2 Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,10.00,20.00,(read only)
"Doe, Ann",4101,20264101,aa01,ODE-1,9.00,,90.00
"Doe, Ann",4102,20264102,bb02,ODE-1,8.00,12.00,80.00
"Roe, Cy",4103,20264103,cc03,ODE-1,7.00,EX,70.00
"Student, Test",9999,,0a1b2c3d,ODE-1,,,
Teststudent,9998,,{"0a" * 20},ODE-1,,,
"""
WORKSHEET = """\
\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed",\
"Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 501","Ann Doe",aa01@example.edu,Submitted,,20.00,Yes,-,-,
"Participant 502","Ann Doe",bb02@example.edu,Submitted,,20.00,Yes,-,-,
"Participant 503","Cy O'Roé",cc03@example.edu,Submitted,,20.00,Yes,-,-,
"""
GERMAN_WORKSHEET = """\
ID,"Vollständiger Name",E-Mail-Adresse,Status,Bewertung,Bestwertung,\
"Bewertung kann geändert werden","Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)",\
"Feedback als Kommentar"
Teilnehmer/in501,"Ann Doe",aa01@example.edu,Abgegeben,,"100,00",Ja,-,-,
"""
PARTICIPANTS = """\
Vorname,Nachname,ID-Nummer,E-Mail-Adresse,Gruppen
Ann,Doe,aa01,a.doe@example.edu,
Ann,Doe,bb02,a.doe2@example.edu,
Cy,O'Roé,cc03,c.roe@example.edu,
"""
GRADEBOOK = """\
"First name","Last name","ID number","Email address","Assignment: hw1 (Real)",\
"Assignment: HW 2 (Real)","Assignment: HW 2 (Percentage)","Last downloaded from this course"
Ann,Doe,,aa01@example.edu,9.00,-,-,1790000000
"""
HW2 = "hw2 [Total Pts: 20 Score] |664617"
ANN = "Doe", "Ann", "aa01", ""
CANVAS_FILE = "doeann_4101_880001_hw2.ipynb"
MOODLE_FILE = "Ann Doe_501_assignsubmission_file/hw2.ipynb"
ATTEMPT = "hw_2_aa01_attempt_2026-10-12-09-30-00"


def blackboard(headings=(), rows=(ANN,)):
    table = [("Last Name", "First Name", "Username", "Student ID", *headings), *rows]
    return "".join("\t".join(f'"{x}"' for x in row) + "\n" for row in table).encode("utf-16")


@pytest.fixture
def roster(tmp_path):
    def read(content, typed=(), column=None, name="roster.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(path, set(typed), column)

    return read


@pytest.fixture
def upload(tmp_path):
    """What the instructor is told, and the files by name."""

    def write(roster, *grades, column=None):
        notes = write_upload(roster, "hw2", 20, list(grades), tmp_path / "up", column)
        return " ".join(notes), {x.name: x.read_bytes() for x in tmp_path.glob("up/*")}

    return write


def grade(student="aa01", file="hw2.ipynb", comment=""):
    return Grade(student, 17.5, comment, f"<p>For {student}</p>".encode(), file)


def table(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def unzipped(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (CANVAS_FILE, ("Canvas", "4101", "doeann", False, "")),
        ("a.zip/doeann_LATE_4101_88_hw2-1.ipynb", ("Canvas", "4101", "doeann", True, "")),
        ("doe_ann_late_41_8801_100_200_x.ipynb", ("Canvas", "41", "doe_ann", True, "")),
        ("roé_4103_8801_a.zip/" + MOODLE_FILE, ("Canvas", "4103", "roé", False, "")),
        ("doeann_4101_text.html", ("Canvas", "4101", "doeann", False, "")),
        ("week 2/" + MOODLE_FILE, ("Moodle", "501", "Ann Doe", False, "")),
        ("Ann Doe_501_assignsubmission_file_/a/b.ipynb", ("Moodle", "501", "Ann Doe", False, "")),
        ("Ann Doe_501_assignsubmission_file_b.ipynb", ("Moodle", "501", "Ann Doe", False, "")),
        (ATTEMPT + "_a.zip/b.ipynb", ("Blackboard", "aa01", "", False, "2026-10-12-09-30-00")),
    ],
)
def test_the_sender_is_read_from_the_name(name, expected):
    sender = sender_of(name)
    assert (sender.site, sender.key, sender.name, sender.late, sender.time) == expected


@pytest.mark.parametrize(
    "name",
    [
        "hw2_2026_10_final.ipynb",
        "ann_1_2_hw.ipynb",
        "ann_20261012_1530_hw2.ipynb",
        "ann_2026_1012_hw2.ipynb",
        "hw2_20264101_101_final.ipynb",
        "Ann_4101_8801_hw2.ipynb",
        "math_101_2026_hw2.zip/ann.ipynb",
        "gradebook_ODE_Homework_2026-10-12-09-30-00.zip/ann.ipynb",
    ],
)
def test_an_ordinary_name_has_no_sender(name):
    assert sender_of(name) is None


def test_a_receipt_with_the_students_own_words_is_kept():
    no_text = b"There is no student submission text data for this assignment."
    no_comments = b"There are no student comments for this assignment."
    receipt = (
        b"Name: Ann Doe (aa01)\r\nAssignment: hw2\r\nCurrent Mark: Needs Marking\r\n\r\n"
        b"Submission Field:\r\n%b\r\n\r\nComments:\r\n%b\r\n\r\nFiles:\r\n\tFilename: a.ipynb\r\n"
    )
    assert is_receipt(ATTEMPT + ".txt", receipt % (no_text, no_comments))
    assert not is_receipt(ATTEMPT + "_notes.txt", receipt % (no_text, no_comments))
    assert not is_receipt(ATTEMPT + ".txt", receipt % (no_text, b"Name: I mistyped my id"))
    assert not is_receipt(ATTEMPT + ".txt", receipt % (b"R0 is 2", no_comments))


@pytest.mark.parametrize("typed", [[], ["AA01", "nobody"]])
@pytest.mark.parametrize(
    ("content", "site", "ids"),
    [
        (CANVAS, "Canvas", "aa01 bb02 cc03"),
        (WORKSHEET, "Moodle", "aa01 bb02 cc03"),
        (GERMAN_WORKSHEET, "Moodle", "aa01"),
        (PARTICIPANTS, "Moodle", "aa01 bb02 cc03"),
        (GRADEBOOK, "Moodle", "aa01"),
        (blackboard(), "Blackboard", "aa01"),
        ("# the class\nAA01\n\n007\naa01\n", "", "aa01 007"),
        ("Autumn\nName;Student_ID\nAnn;aa01\nDan;007\n", "", "aa01 007"),
        ("Login,ODE\nName,ID\nAnn,aa01\n", "", "aa01"),
        (CANVAS.replace("Student,ID,SIS", "STUDENT,id,sis"), "Canvas", "aa01 bb02 cc03"),
    ],
    ids=range(10),
)
def test_rosters_are_read_as_they_come(roster, content, site, ids, typed):
    found = roster(content, typed)
    assert (found.site, found.ids) == (site, ids.split())


@pytest.mark.parametrize(
    ("content", "typed", "column", "ids"),
    [
        (CANVAS, ["20264102"], "SIS User ID", "20264101 20264102 20264103"),
        (CANVAS, ["4101", "bb02", "cc03"], "SIS Login ID", "aa01 bb02 cc03"),
        (PARTICIPANTS, ["c.roe"], "E-Mail-Adresse", "a.doe a.doe2 c.roe"),
        (GRADEBOOK, ["aa01@example.edu"], "Email address", "aa01@example.edu"),
        ("Name,ID\nAnn,aa01\nBob,bb02\n", ["ann"], "ID", "aa01 bb02"),
        ("Nimi,Tunnus,Role\nAnn,aa01,Student\nBo,bb02,Student\n", ["bb02"], "Tunnus", "aa01 bb02"),
        ("Ann,aa01\nBob,bb02\n", ["bb02"], "column 2", "aa01 bb02"),
    ],
    ids=range(7),
)
def test_the_typed_ids_choose_the_column(roster, content, typed, column, ids):
    found = roster(content, typed)
    assert (found.column, found.ids) == (column, ids.split())


def test_an_unclear_column_is_asked_for(roster):
    content = "Nimi,Tunnus\nAnn,aa01\nBob,\n"
    for column in (None, "ID"):
        with pytest.raises(ValueError, match="'Nimi', 'Tunnus'.*--id-column"):
            roster(content, ["zz99"], column)
    found = roster(content, ["ann"], "tunnus")
    assert found.ids == ["aa01"]
    assert "Bob" in found.notes[0]


def test_a_workbook_is_read_and_goes_back_as_csv(roster, upload):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["First name", "Last name", "ID number", "Email address"])
    book.active.append(["Ann", "Doe", 20264101.0, "aa01@example.edu"])
    book.save(content)
    _, files = upload(roster(content.getvalue(), name="class.xlsx"), grade("20264101"))
    assert table(files["moodle_marks.csv"])[1][2:5] == ["20264101", "aa01@example.edu", "17.50"]


@pytest.mark.parametrize(
    ("content", "file", "student"),
    [
        (CANVAS, "doeann_4102_8801_hw2.ipynb", "bb02"),
        (CANVAS, "roecy_4999_8801_hw2.ipynb", None),
        (WORKSHEET, "Ann Doe_502_assignsubmission_file/a.ipynb", "bb02"),
        (WORKSHEET, "Ann Doe_902_assignsubmission_file/a.ipynb", None),
        (PARTICIPANTS, MOODLE_FILE, None),
        (PARTICIPANTS, "Cy ORoe\u0301_503_assignsubmission_file/a.ipynb", "cc03"),
        (blackboard(), ATTEMPT + "_a.ipynb", "aa01"),
        ("a_doe\nb_doe\n", ATTEMPT.replace("aa01", "b_doe") + "_a.ipynb", "b_doe"),
        ("4101\n", CANVAS_FILE, None),
    ],
    ids=range(9),
)
def test_the_sender_is_found_and_namesakes_are_not_guessed(roster, content, file, student):
    assert roster(content).student_of(sender_of(file)) == student


def test_canvas_gets_only_this_assignment_and_these_students(roster, upload):
    said, files = upload(roster(CANVAS), grade(file=CANVAS_FILE), grade("cc03"), grade("zz99"))
    assert files["canvas_marks.csv"].decode() == (
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 2 (777)\n"
        "    Points Possible,,,,,20.00\n"
        '"Doe, Ann",4101,20264101,aa01,ODE-1,17.50\n'
    )
    assert "in Canvas: cc03" in said
    assert "not on the roster: zz99" in said
    assert "as Points" in said
    notebook = nbformat.reads(unzipped(files["canvas_feedback.zip"])[CANVAS_FILE].decode(), 4)
    nbformat.validate(notebook)
    assert "For aa01" in notebook.cells[0].outputs[0].data["text/html"]


def test_feedback_never_goes_to_another_sender(roster, upload):
    said, files = upload(roster(CANVAS), grade("bb02", CANVAS_FILE))
    assert list(files) == ["canvas_marks.csv"]
    assert "feedback of bb02 yourself" in said
    assert "bb02 (was 12.00)" in said
    _, files = upload(roster(WORKSHEET), grade("bb02", MOODLE_FILE))
    assert unzipped(files["moodle_feedback.zip"]) == {
        "Ann Doe_502_assignsubmission_file_/hw2_feedback.html": b"<p>For bb02</p>"
    }


@pytest.mark.parametrize(
    ("title", "heading"),
    [
        ("HW #02: Euler", "HW #02: Euler (777)"),
        ("hw2b", "hw2"),
        ("Homework 2.1", "hw2"),
        ("Homework 12", "hw2"),
    ],
)
def test_the_column_is_found_or_added(roster, upload, title, heading):
    said, files = upload(roster(CANVAS.replace("Homework 2 (", title + " (")), grade())
    header, points, row = table(files["canvas_marks.csv"])
    assert (header[5:], float(points[5]), row[5:]) == ([heading], 20, ["17.50"])
    assert ("one is added" in said) == (heading == "hw2")


def test_a_choice_of_columns_is_left_to_the_instructor(roster, upload):
    both = roster(CANVAS.replace("hw20", "HW2"))
    for column in (None, "Quiz"):
        said, files = upload(both, grade(), column=column)
        assert "--grade-column" in said
        assert not files
    said, files = upload(both, grade(), column="hw2")
    assert [row[-1] for row in table(files["canvas_marks.csv"])] == ["HW2 (776)", "10.00", "8.75"]
    assert "scaled from 20 to Canvas's maximum of 10" in said


def test_moodle_gets_its_worksheet_and_its_own_folders(roster, upload):
    worksheet = roster(WORKSHEET, name="Grades-ODE-Homework 3-55.csv")  # the numbers outweigh this
    _, files = upload(worksheet, grade(file=MOODLE_FILE, comment="h < 2\nsee β"))
    assert files["moodle_marks.csv"].decode().splitlines() == [
        WORKSHEET.splitlines()[0],
        '"Participant 501","Ann Doe",aa01@example.edu,Submitted,17.50,20.00,Yes,-,-,'
        '"<p>h &lt; 2<br>see &#946;</p>"',
    ]
    assert unzipped(files["moodle_feedback.zip"]) == {
        "Ann Doe_501_assignsubmission_file/hw2_feedback.html": b"<p>For aa01</p>"
    }


def test_a_worksheet_in_another_language_keeps_its_decimal_comma(roster, upload):
    _, files = upload(roster(GERMAN_WORKSHEET), grade(comment="Gut"))
    row = table(files["moodle_marks.csv"])[1]
    assert row[4:] == ["87,50", "100,00", "Ja", "-", "-", "<p>Gut</p>"]


@pytest.mark.parametrize(
    ("content", "name", "file", "reason"),
    [
        (WORKSHEET, "a.csv", MOODLE_FILE.replace("501", "901"), "another assignment"),
        (WORKSHEET, "Grades-ODE-Homework 3-55.csv", "hw2.ipynb", "another assignment"),
        (WORKSHEET.replace("20.00", '"Fail\nPass"'), "a.csv", MOODLE_FILE, "no maximum"),
        (blackboard([HW2.replace("Score", "Letter")], [(*ANN, "")]), "a.xls", "", "show points"),
        (blackboard([HW2.replace("20 Score", "0 Text")], [(*ANN, "")]), "a.xls", "", "show points"),
        (blackboard([HW2.replace("Score", "UG 2020")], [(*ANN, "")]), "a.xls", "", "schema"),
    ],
    ids=range(6),
)
def test_an_unfit_export_gets_no_marks(roster, upload, content, name, file, reason):
    said, files = upload(roster(content, name=name), grade(file=file))
    assert reason in said
    assert not files


def test_moodles_gradebook_keeps_its_time_and_loses_other_marks(roster, upload):
    said, files = upload(roster(GRADEBOOK), grade(comment="Good"))
    header, row = table(files["moodle_marks.csv"])
    assert header[4] == "Assignment: HW 2 (Real)"
    assert row[3:] == ["aa01@example.edu", "17.50", "1790000000"]
    assert "Check that Moodle's is 20" in said
    assert "Force import" in said


@pytest.mark.parametrize("title", ["HW 2", "Quiz"])
def test_moodles_gradebook_gets_no_empty_comment(roster, upload, title):
    content = GRADEBOOK.replace("HW 2", title) + "Bo,Roe,,bb02@example.edu,-,-,-,1790000000\n"
    _, files = upload(roster(content), grade(), grade("bb02", comment="Good"))
    assert b"Feedback" not in files["moodle_marks.csv"]
    assert table(files["moodle_comments.csv"])[1:] == [
        ["Bo", "Roe", "", "bb02@example.edu", "17.50", "<p>Good</p>"]
    ]
    assert list(upload(roster(content), grade())[1]) == ["moodle_marks.csv"]


def test_a_gradebook_with_the_surname_first_and_no_time(roster, upload):
    content = (Path(__file__).parents[2] / "data" / "moodle_surname_first.csv").read_bytes()
    said, files = upload(roster(content), grade("aa101"))
    assert table(files["moodle_marks.csv"]) == [  # Moodle would refuse an empty time
        ["Last name", "First name", "Email address", "Assignment: Homework 2 (Real)"],
        ["Alder", "Ann", "aa101@example.edu", "17.50"],
    ]
    assert "Force import" not in said


def test_rows_that_moodle_would_skip_are_named(roster, upload):
    locked = roster(WORKSHEET.replace("Yes", "No", 1))
    said, files = upload(locked, grade(), replace(grade("bb02"), score=0), grade("cc03"))
    assert [row[4] for row in table(files["moodle_marks.csv"])[1:]] == ["0.00", "17.50"]
    assert "overridden): aa01." in said
    assert "Afterwards, check bb02." in said
    said, files = upload(roster(GERMAN_WORKSHEET.replace(",Ja,", ",Nein,")), grade())
    assert "overridden): aa01." in said


@pytest.mark.parametrize("heading", ["Outcomes", "Lernziele"])
def test_comments_never_go_under_outcomes(roster, upload, heading):
    content = WORKSHEET.replace('"Feedback comments"', heading).replace("-,\n", "-,Rigour: -\n")
    said, files = upload(roster(content), grade(comment="Good"))
    assert table(files["moodle_marks.csv"])[1][-1] == "Rigour: -"
    assert "Turn on Feedback comments" in said


@pytest.mark.parametrize("number", [7, 502])
def test_a_groups_number_is_not_taken_for_a_students(roster, upload, number):
    groups = roster(WORKSHEET.replace("Status", "Status,Group").replace("ted,", "ted,Team_A,"))
    file = f"Team A_{number}_assignsubmission_file/hw2.ipynb"
    assert groups.student_of(sender_of(file)) is None
    said, files = upload(groups, grade(file=file))
    assert "other members of Team A" in said
    assert list(unzipped(files["moodle_feedback.zip"])) == [
        "Ann Doe_501_assignsubmission_file_/hw2_feedback.html"
    ]


def test_an_anonymous_worksheet_is_explained(roster):
    content = "\n".join(",".join([row[0], *row[3:]]) for row in table(WORKSHEET.encode()))
    with pytest.raises(ValueError, match="Reveal student identities"):
        roster(content, ["aa01"])


def test_blackboards_word_for_a_score_can_be_confirmed(roster, upload):
    finnish = roster(blackboard([HW2.replace("Score", "Pisteet")], [(*ANN, "")]), name="a.xls")
    assert list(upload(finnish, grade(), column="hw2")[1]) == ["blackboard_marks.xls"]


@pytest.mark.parametrize(
    ("content", "grades", "current"),
    [(CANVAS, [grade()], ["canvas_marks.csv"]), (CANVAS, [], []), ("aa01\n", [grade()], [])],
    ids=range(3),
)
def test_no_earlier_upload_is_left(roster, upload, tmp_path, content, grades, current):
    assert len(upload(roster(GRADEBOOK), grade(file=MOODLE_FILE, comment="Good"))[1]) == 3
    (tmp_path / "up" / "notes.txt").write_text("The instructor's own")
    assert sorted(upload(roster(content), *grades)[1]) == [*current, "notes.txt"]


def test_blackboard_gets_its_own_format(roster, upload):
    def written(content):
        _, files = upload(roster(content, name="gc.xls"), grade(comment="Good"))
        return files["blackboard_marks.xls"]

    full = blackboard(["hw1 [Total Pts: 10] |664616", HW2], [(*ANN, "9", "Needs Grading")])
    assert written(full) == blackboard([HW2], [(*ANN, "17.50")])
    assert written(blackboard()) == blackboard(["hw2"], [(*ANN, "17.50")])
    headings = [HW2, "Grading Notes", "Notes Format", "Feedback to Learner", "Feedback Format"]
    assert written(blackboard(headings, [(*ANN, "", "ill", "", "", "")])) == blackboard(
        headings, [(*ANN, "17.50", "ill", "", "<p>Good</p>", "HTML")]
    )


def test_two_people_with_one_id_get_no_mark(roster, upload):
    said, files = upload(roster(WORKSHEET.replace("bb02@example", "aa01@other")), grade())
    assert "several rows of the roster: aa01" in said
    assert not files


def test_a_plain_roster_has_no_upload(roster, upload):
    assert upload(roster("aa01\n"), grade()) == ("", {})
