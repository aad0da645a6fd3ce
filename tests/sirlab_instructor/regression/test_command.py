"""`sirlab test`, on notebooks that have never heard of sirlab."""

import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from sirlab.cli import main

SETUP = "import matplotlib.pyplot as plt\nimport numpy as np\nrate = 0.2\nt = np.arange(2000) / 100"
PICTURE = "y = np.exp(rate * t)\nplt.plot(t, y)\nplt.pie([1, 2])\nplt.show()"
CELLS = [
    SETUP,
    "# Growth",
    PICTURE,
    "print(f'{y[-1]:.2f}')\nobject()",
    "It reaches 54.5 in the end.",
]


def write(path, texts):
    kinds = [new_markdown_cell if x.startswith(("#", "It ")) else new_code_cell for x in texts]
    nbformat.write(new_notebook(cells=[kind(x) for kind, x in zip(kinds, texts)]), path)
    return path


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture
def sirlab_test(capsys):
    def sirlab_test(*words):
        status = main(["test", *map(str, words)])
        return status, "".join(capsys.readouterr())

    return sirlab_test


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory):
    path = write(tmp_path_factory.mktemp("first") / "a.ipynb", CELLS)
    assert main(["test", str(path), "--refresh"]) == 0
    return path.read_bytes()


@pytest.fixture
def path(refreshed, tmp_path):
    (tmp_path / "growth [1].ipynb").write_bytes(refreshed)
    return tmp_path / "growth [1].ipynb"


def test_fonts_and_pixels_do_not_count(path, sirlab_test):
    edit(path, "rate = 0.2", "rate = 0.2; plt.rcParams.update({'font.size': 20, 'figure.dpi': 50})")
    assert sirlab_test(path.parent, "--rerun")[0] == 0


def test_one_point_of_a_curve_counts(path, sirlab_test):
    edit(path, "plt.plot(t, y)", "y[777] += 0.01; plt.plot(t, y)")
    status, report = sirlab_test(path)
    assert status == 1 and 'cell 3, under "Growth"' in report and "data in its picture" in report


def test_a_refresh_leaves_the_text_failing_until_it_is_mended(path, sirlab_test):
    edit(path, "rate = 0.2", "rate = 0.1")
    status, report = sirlab_test(path)
    assert status == 1 and "Stored: 54.49" in report and "Now:    7.38" in report
    status, report = sirlab_test(path, "--refresh")
    assert status == 1 and "says 54.5, but the output of cell 4 has 7.38" in report
    assert sirlab_test(path, "--accept")[0] == 1
    edit(path, "reaches 54.5", "reaches 7.4")
    assert sirlab_test(path)[0] == 0


def test_a_cell_that_cannot_be_run_again(tmp_path, sirlab_test):
    clears = "from IPython.display import clear_output\nprint('a')\nclear_output()\nprint('b')"
    path = write(tmp_path / "a.ipynb", ["y = 1", "print(y)", "y = 2", clears])
    assert sirlab_test(path, "--refresh")[0] == 0
    assert [x.text for x in nbformat.read(path, 4).cells[3].outputs] == ["b\n"]
    status, report = sirlab_test(path, "--rerun")
    assert status == 1 and report.count("run again") == 1 and "Now:    2" in report


def test_a_refresh_that_fails_changes_nothing(tmp_path, sirlab_test):
    path = write(tmp_path / "a.ipynb", ["print(1)", "1 / 0", "print(2)"])
    before = path.read_bytes()
    status, report = sirlab_test(path, "--refresh")
    assert status == 1 and "ZeroDivisionError" in report and path.read_bytes() == before


def test_what_cannot_be_run_never_passes(tmp_path, refreshed, sirlab_test):
    assert sirlab_test(tmp_path)[0] == sirlab_test(tmp_path / "missing.ipynb")[0] == 2
    write(tmp_path / "blank.ipynb", ["print(1)"])
    (tmp_path / "cut.ipynb").write_bytes(refreshed[:500])
    (tmp_path / "list.ipynb").write_text("[]")
    status, report = sirlab_test(tmp_path)
    assert status == 2 and "no outputs" in report and report.count("damaged") == 2


def test_the_plugin_is_off_unless_asked_for(tmp_path):
    cell = new_code_cell("print(2)", outputs=[new_output("stream", text="1\n")], execution_count=1)
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider"]
    off, on = (
        subprocess.run(command + x, cwd=tmp_path, capture_output=True, text=True)
        for x in ([], ["--sirlab"])
    )
    assert off.returncode == pytest.ExitCode.NO_TESTS_COLLECTED
    assert on.returncode == 1 and "Stored: 1" in on.stdout


def test_a_semicolon_hides_a_value_as_in_jupyter(tmp_path, sirlab_test):
    path = write(tmp_path / "a.ipynb", ["1 + 1;", "2 + 2"])
    assert sirlab_test(path, "--refresh")[0] == 0
    assert [len(cell.outputs) for cell in nbformat.read(path, 4).cells] == [0, 1]


def test_a_kernel_that_dies_is_told_of(tmp_path, sirlab_test):
    path = write(tmp_path / "a.ipynb", ["import os; os._exit(1)", "1"])
    status, report = sirlab_test(path, "--refresh")
    assert status == 1 and "The kernel died" in report
