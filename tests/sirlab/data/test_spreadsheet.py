"""The workbook's formulas, recalculated by LibreOffice, give the numbers of `solve`."""

import math
import shutil
import subprocess
from functools import partial

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from sirlab import SIR, check, solve, spreadsheet

FLU, START, STEPS, H = SIR(0.2, 0.1, 1000), [999, 1, 0], 30, 0.5
drag = 0.3


def friction(v):
    return drag * v * abs(v)


def pendulum(t, y, g, length=2):
    angle, v = y
    return [v, -g / length * np.sin(angle) - friction(v) + drag * np.exp(-(t**2))]


def ralston(f, t, y, h):
    k1 = np.array(f(t, y))
    y += h * (k1 + 3 * np.array(f(t + 2 * h / 3, y + 2 * h / 3 * k1))) / 4
    return y


def wants_floats(f, t, y, h):
    return ralston(f, t, np.asarray(y, dtype=float), h)


def seasons(size):
    return SIR(lambda t: 0.3 + size * np.cos(t), 0.1, 1000, mu=0.01, omega=0.02, p=0.4)


def case(f, y0=START, method="rk4", changes=None, after=None, **options):
    """`after` is how to ask `solve` for the same run, once the labelled cells are changed."""
    given = dict(f=f, y0=y0, method=method, h=H, **options)
    return given, changes or {}, given | (after or {})


CASES = {
    **{name: case(FLU, method=name) for name in ("euler", "heun", "midpoint", "rk4")},
    "beta": case(FLU, changes={"beta": 0.9, "h": 2}, after=dict(f=SIR(0.9, 0.1, 1000), h=2)),
    "seasons": case(seasons(0.1), changes={"size": 0.2}, after=dict(f=seasons(0.2))),
    "own": case(pendulum, [1, 0], ralston, {"g": 1, "length": 3}, dict(args=(1, 3)), args=(4,)),
    "floats": case(partial(pendulum, g=2), [1, 0], wants_floats),
    "power 0": case(lambda t, y, n: t**0 + t**n / 9 - y, 0.5, args=(0,)),
    "signs": case(lambda t, y: -(y**2) - (1 - t) / (2 / (1 + 2**-t)) / 9 + (-y) ** 2 / 2, 0.5),
}


@pytest.fixture(scope="module")
def recalculated(require, tmp_path_factory):
    soffice, folder = require(shutil.which("soffice"), "LibreOffice"), tmp_path_factory.mktemp("xl")
    for name, (given, changes, _) in CASES.items():
        spreadsheet(folder / f"{name}.xlsx", steps=STEPS, **given)
        book = openpyxl.load_workbook(folder / f"{name}.xlsx")
        cells = {label.value: value for label, value in book.active["A3:B17"]}
        for label, value in changes.items():
            cells[label].value = value
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "done"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return folder / "done"


def test_libreoffice_agrees_with_solve(recalculated):
    for name, (_, _, after) in CASES.items():
        sol = solve(t_span=(0, STEPS * after["h"]), **after)
        sheet = openpyxl.load_workbook(recalculated / f"{name}.xlsx", data_only=True).active
        rows = [row[: 1 + len(sol.y)] for row in list(sheet.values)[-STEPS - 1 :]]
        assert_allclose(np.transpose(rows), [sol.t, *sol.y], rtol=1e-9, atol=1e-12, err_msg=name)
    verdict = check.table(recalculated / "rk4.xlsx", FLU, START, "rk4")
    assert verdict.passed, verdict


def test_labels_columns_and_chart(tmp_path):
    spreadsheet(tmp_path / "a.xlsx", FLU, START, "heun", h=2, steps=3)
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    labelled = {label.value: x.value for label, x in sheet["A3:B17"] if label.value}
    assert labelled == {"beta": 0.2, "gamma": 0.1, "N": 1000, "h": 2}
    header, first, second, *_ = list(sheet.values)[-5:]
    assert {f"k{i} of {name}" for i in (1, 2) for name in "SIR"} < set(header)
    assert dict(zip(header, first))["k1 of R"] == "=$B$4*C20"
    assert second[1] == "=B20+$B$6*(E20+L20)/2"
    assert len(sheet._charts[0].series) == 3


def test_a_number_from_outside_f_has_one_cell_wherever_it_is_used(tmp_path):
    spreadsheet(tmp_path / "a.xlsx", pendulum, [1, 0], "euler", h=1, steps=1, args=(9.8,))
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert [cell.value for (cell,) in sheet["A3:A7"]] == ["g", "length", "drag", "h", None]
    assert sheet["E20"].value.count("$B$5") == 2


def test_no_cell_holds_zero_to_the_power_zero(tmp_path):
    """Excel makes it #NUM!, although LibreOffice gives 1."""
    path = tmp_path / "a.xlsx"
    spreadsheet(path, lambda t, y, n: [t**0, t**n], [0, 0], "euler", h=1, steps=1, args=(0,))
    sheet = openpyxl.load_workbook(path).active
    assert [sheet["D20"].value, sheet["E20"].value] == ["=1", "=IF($B$3=0,1,A20^$B$3)"]


def fills_zeros(t, y):
    slopes = np.zeros(3)
    slopes[0] = y[1]
    return slopes


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(method="backward_euler"), "implicit methods"),
        (dict(method=lambda f, t, y, h: np.maximum(y + h * f(t, y), 0)), "the step"),
        (dict(f=lambda t, y: -y if t < 5 else y), "f as formulas: it compares"),
        (dict(f=lambda t, y: -y if t == 5 else y), "f as formulas: it compares"),
        (dict(f=lambda t, y: y * math.sin(t)), "np.sin for math.sin"),
        (dict(f=fills_zeros), "np.zeros"),
        (dict(f=lambda t, y: y * (t % 7)), "no formula here"),
        (dict(f=lambda t, y: y * np.random.default_rng().random()), "do not repeat"),
        (dict(f=SIR([0.2, 0.3], 0.1, 1000)), "one run"),
        (dict(f=lambda t, y, K: y * (1 - y / K), args=(math.inf,)), "K is inf"),
        (dict(f=lambda t, y: y * (1 - y / np.inf)), "the number inf"),
        (dict(steps=10**6), "holds 10,000"),
        (dict(path="a.csv"), "xlsx"),
    ],
)
def test_it_says_when_it_cannot(change, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=message):
        spreadsheet(**dict(path="a.xlsx", f=FLU, y0=START, method="rk4", h=1, steps=2) | change)
    assert list(tmp_path.iterdir()) == []
