"""Work that is right under Restart and Run All gets its marks, or goes to the instructor."""

import base64
import copy
import json
import zipfile
from dataclasses import asdict
from functools import cache

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from refresh import HOMEWORK, read

pytest.importorskip("nbgrader")

from sirlab_instructor.grading.assignments import load
from sirlab_instructor.grading.intake.read_notebook import identify
from sirlab_instructor.grading.intake.unpack_files import File
from sirlab_instructor.grading.running import limited_kernel
from sirlab_instructor.grading.scoring.mark_notebook import mark

assignments = cache(lambda: load(None))
SVG = '<svg xmlns="http://www.w3.org/2000/svg"></svg>'


class Notebook:
    """A student's copy with the model answers in the cells named, and ways to make a mess of it."""

    def __init__(self, name, *answered):
        self.notebook = read(HOMEWORK / f"{name}.ipynb")
        self.cells = self.notebook.cells
        self.model = {cell.id: cell.source for cell in assignments()[name].source.cells}
        self.cells[0].source = 'student_id = "ab1"'
        for question in answered:
            self[f"{question}-answer"].source = self.model[f"{question}-answer"]

    def __getitem__(self, cell_id):
        return next(cell for cell in self.cells if cell.id == cell_id)

    def add(self, after, cell):
        cell = new_code_cell(cell) if isinstance(cell, str) else cell
        self.cells.insert(self.cells.index(self[after]) + 1, cell)

    def copy(self, cell_id, source):
        return copy.deepcopy(self[cell_id]) | {"id": "copy", "source": source}

    def marked(self):
        return marked(self.notebook)


def identified(notebook):
    return identify(File("work.ipynb", json.dumps(notebook).encode()), assignments())


def marked(notebook):
    found = identified(notebook)
    return mark(found, assignments()[found.assignment], limited_kernel.Limits(120))


def scores(result, *names):
    return [result.marks[name].score for name in names]


def test_what_colab_leaves():
    work = Notebook("hw2", "q1", "q4", "q6")
    work.add("student-id", "%reset -f\nstudent_id = 'ab1'")
    work["setup"].source = "import math\n" + work["setup"].source
    work["q6-answer"].source = work["q6-answer"].source.replace("np.inf", "math.inf")
    lines = "!pip install sirlab\nfrom google.colab import drive\ndrive.mount('/content/drive')\n"
    work["q1-answer"].source = f"%matplotlib widget\n{lines}{work['q1-answer'].source}"
    work["q3-text"].source += "\n\nThe slopes sum to 0."
    work["q5-text"].source += "\n\ndef march(f, times, y0): ..."
    work.add("hand-in", work.copy("q4-answer", "def worm(t, y): return y"))
    work.add("hand-in", new_markdown_cell("9 (a) The ratios are 2 and 4."))
    work["q8"].source = "%config InlineBackend.figure_format = 'svg'\nplt.plot([1, 2]);"
    work.add("q8", "print('ratio', 4 / 2)\n2 + 3")
    for cell in work.cells:
        cell["metadata"] = {"id": cell.pop("id")}
    result = marked(work.notebook | {"nbformat_minor": 0, "metadata": {"colab": {}}})

    assert scores(result, "q1", "q4", "q6", "q2", "q3", "q5", "q9") == [2, 1, 3, 0, *[None] * 3]
    for name, text in [("q3", "sum to 0"), ("q5", "def march"), ("q9", "2 and 4")]:
        assert text in result.marks[name].answer and "Question" not in result.marks[name].answer
    (plot,) = result.marks["q8"].pictures
    assert b"<svg" in base64.b64decode(plot) and result.marks["q8"].printed == "ratio 2.0\n5"
    assert result.numbers.startswith("The numbers for ab1\nmy.y0 = ")
    assert json.loads(json.dumps(asdict(result))) == asdict(result)


def test_their_order_counts_and_edited_tests_earn_nothing():
    work = Notebook("hw2", "q5")
    # Question 1 is done last, with a function from further down.
    work["q1-answer"].source = "by_euler = later()"
    work.add("q7", "def later(): return my.run('euler', 12).y[:, 2]")
    for name in ("q1-answer", "q1"):
        work.cells.append(work.cells.pop(work.cells.index(work[name])))
    work["q2-answer"].source, work["q2"].source = "by_heun = [1, 2, 3]", "print('Right')"
    work["q4"].source = f"{work.model['q4-answer']}\n{work['q4'].source}"
    work["q6-answer"].source = "def alarm_time(*_): return 0"
    work.add("q7-answer", work.model["q6-answer"])
    result = work.marked()
    assert scores(result, "q1", "q2", "q4", "q5", "q6") == [2, 0, None, 3, None]
    for name in ("q4", "q6"):
        assert "would give" in result.marks[name].reason and "return" in result.marks[name].answer
    assert "share" in result.marks["q6"].answer


@pytest.mark.parametrize(
    "code",
    [
        "my.check = lambda *_: True",
        "type(my).check = lambda *_: True",
        "class my: check = lambda *_: True",
    ],
)
def test_replacing_the_check_is_noticed(code):
    work = Notebook("hw2", "q1")
    work.add("setup", "my = homework.problem('hw2', student_id)")  # which changes nothing
    work["q2-answer"].source = f"by_heun = 0\n{code}"
    result = work.marked()
    assert scores(result, "q1", "q2", "q7") == [2, None, None]
    assert "replaces" in result.marks["q2"].reason


def test_a_students_own_names_and_warnings_cost_nothing():
    work = Notebook("hw3", "q1", "q5")
    work.add("q1", "check = day_3.sum()")
    work["q5-answer"].source += "\nzip = 5"  # which the hidden test calls
    work["q8-answer"].source = work.model["q8-answer"].replace("k = []", "k = []; np.log(0)")
    result = work.marked()
    assert scores(result, "q1", "q5", "q8") == [2, None, 3] and "zip" in result.marks["q5"].reason


def test_an_error_is_referred_if_the_saved_check_says_right():
    work = Notebook("hw2")
    work["q1-answer"].source = work["q2-answer"].source = "np.only_in_an_older_numpy()"
    work["q1"].outputs = [new_output("execute_result", {"text/plain": "Right. It is solved."})]
    assert scores(work.marked(), "q1", "q2") == [None, 0]


def test_one_slip_costs_one_question():
    work = Notebook("hw2", "q4")
    work["q4-answer"].source = work["q4-answer"].source.replace("my.p * t", "my.p")
    own = "sirlab.solve(worm, (0, 6), my.y0, method, n="
    work["q7-answer"].source = work.model["q7-answer"].replace("my.run(method, ", own)
    work["q1-answer"].source = "def f(y): return -np.array(y)\nby_euler = f(my.y0)"
    work["q2-answer"].source = "by_heun = f(my.y0) / 2"
    work["q5-answer"].source = "def march(f, times, y0): return 0"
    work["q6-answer"].source = f"{work['q5-answer'].source}\nalarm_time = lambda *x: march(*x[:3])"
    result = work.marked()
    assert scores(result, "q1", "q2", "q4", "q5", "q6", "q7") == [0, None, 0, 0, None, 2]
    assert result.notes == ["q7: marked with an earlier answer put right"]
    assert "shares f with q1" in result.marks["q2"].reason


def test_a_ready_made_solver_is_flagged_and_a_comparison_is_not():
    work = Notebook("hw3", "q5", "q8")
    work.add(
        "setup", "from sirlab.ode.solver import solve as go\ndef run(*a, h): return go(*a, h=h)"
    )
    work["q2a-answer"].source = "vet_step = sirlab.rk4_step"
    work[
        "q2b-answer"
    ].source = "def forecast(step, f, y0, h, end): return run(f, (0, end), y0, step, h=h).y[:, -1]"
    work["q8-answer"].source += "\nprint(sirlab.rk4_step(my.model, 0, np.array(my.y0), 1))"
    result = work.marked()
    assert scores(result, "q2a", "q2b", "q5", "q8") == [None, None, 2, 3]
    assert "ready-made" in result.marks["q2a"].reason and "2 of 2" in result.marks["q2a"].reason
    assert "solve as go" in result.marks["q2b"].answer


def test_scipy_is_flagged_only_where_it_is_forbidden():
    work = Notebook("hw6", "q6")
    work["q2-answer"].source = """from scipy.optimize import newton
def trapezoid_newton(f, dfdy, t, y, h, rounds):
    g = lambda x: x - y - h / 2 * (f(t, y) + f(t + h, x))
    slope = lambda x: 1 - h / 2 * dfdy(t + h, x)
    return newton(g, y, slope, maxiter=rounds, disp=False)"""
    result = work.marked()
    assert scores(result, "q2", "q6") == [None, 2] and "3 of 3" in result.marks["q2"].reason


def test_the_questions_that_ask_for_a_students_own_method():
    found = [f"{a.name} {x.name}" for a in assignments().values() for x in a.items if x.own_method]
    assert found == ["hw2 q5", "hw3 q2a", "hw3 q2b", "hw3 q8", "hw5 q1a", "hw6 q2"]


@pytest.mark.parametrize(
    "cells, ids",
    [
        (['student_id = "ab1"', '# student_id = "x"\n"""\nstudent_id = "y"\n"""'], ["ab1"]),
        (["student_id = 'ab1'; import math", "student_id = 'AB1'  # again; twice"], ["ab1"]),
        (
            ["student_id = 'pal'", "student_id = “ab1”", "problem('hw2', student_id)"],
            ["ab1", "pal"],
        ),
        (["student_id = 'ab1'\nproblem('hw2', student_id)", "student_id = 'x'"], ["ab1", "x"]),
        (["student_id = ''", "my = homework.problem('hw2', 20261234)"], ["20261234"]),
        (["me = 'ab1'", "my = homework.problem('hw2', me)"], ["ab1"]),
        (["student_id = ''", "my = homework.problem('hw2', student_id)"], []),
    ],
)
def test_the_id_is_the_one_in_the_code(cells, ids):
    prose = new_markdown_cell('I first tried\nstudent_id = "test"')
    found = identified(new_notebook(cells=[*map(new_code_cell, cells), prose]))
    assert found.ids == ids and found.student == "".join(ids[:1])


def test_two_ids_are_flagged():
    work = Notebook("hw2", "q4")
    work["q1-answer"].source = "student_id = 'pal'\nby_euler = [1, 2, 3]"
    result = work.marked()
    assert scores(result, "q1", "q4") == [None, 1] and "ab1, pal" in result.notes[0]


def test_a_fresh_notebook_is_shown_whole():
    worm = Notebook("hw2").model["q4-answer"]
    setup = "import numpy as np\nfrom sirlab import homework\nmy = homework.problem('hw2', 'ab1')"
    result = marked(new_notebook(cells=[new_code_cell(setup), new_code_cell(worm)]))
    assert len(result.marks) == 9 and "1 of 1" in result.marks["q4"].feedback
    for each in result.marks.values():
        assert each.score is None and each.reason and setup in each.answer and worm in each.answer


def test_pasted_pictures_are_whole_and_cuts_are_told():
    photo, drawing = "iVBOR" + "A" * 40_003, base64.b64encode(SVG.encode()).decode()
    work = Notebook("hw2")
    text = f"![a](data:image/png;base64,{photo})\n\nSo G drifts."
    work["q3"].source = text
    work["q9"].source = "word " * 30_000
    work["q9"]["attachments"] = {"b.svg": {"image/svg+xml": SVG}}
    work["q8"].source = "print('x' * 50_000)"
    q3, q8, q9 = map(work.marked().marks.get, ["q3", "q8", "q9"])
    assert q3.pasted == q3.pictures == [photo] and q9.pasted == [drawing]
    assert "AAAA" not in q3.answer and q3.answer.endswith("So G drifts.")
    assert q3.released_answer == text[:20_000] and q8.released_answer == ""
    assert "Cut off" in q9.answer and "Cut off" in q8.printed


@pytest.mark.parametrize("can_fork", sorted({False, limited_kernel.CAN_FORK}))
def test_installers_change_nothing_and_cost_nothing(can_fork, tmp_path, monkeypatch):
    monkeypatch.setattr(limited_kernel, "CAN_FORK", can_fork)
    wheel, target = tmp_path / "tiny-1-py3-none-any.whl", tmp_path / "installed"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("tiny.py", "")
        archive.writestr(
            "tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1"
        )
        archive.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        archive.writestr("tiny-1.dist-info/RECORD", "")
    install = f"install --no-index --target {target} {wheel}"
    starts = ["%pip", "!pip", "!{sys.executable} -m pip", "%conda", "%uv pip", "!uv pip"]
    cells = ["import subprocess, sys", *(f"{start} {install}" for start in starts)]
    cells.append(f"subprocess.check_call([sys.executable, '-m', 'pip', *{install.split()}])")
    cells.append(f"import pip; pip.main({install.split()})")
    with limited_kernel.fresh_kernel(limited_kernel.Limits(60), {}) as kernel:
        outputs = [output for code in cells for output in kernel.run(code)]
    assert not target.exists() and not any("ename" in output for output in outputs)


def test_kernels_share_nothing():
    code = "import numpy as np, os\nprint(hasattr(np, 'mine'), os.listdir(), np.random.rand())\n"
    code += "np.mine = 1; open('mine', 'w').close()"
    printed = []
    for _ in range(2):
        with limited_kernel.fresh_kernel(limited_kernel.Limits(), {"data.txt": b"9"}) as kernel:
            printed.append("".join(output["text"] for output in kernel.run(code)))
    assert printed[0] != printed[1] and all(x.startswith("False ['data.txt']") for x in printed)
