import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

import sirlab
from sirlab import check
from sirlab.cli import main

FLU, CAMP = sirlab.scenario("school_flu"), sirlab.scenario("mass_action")
TITLES = dict(euler="Euler's", heun="improved", midpoint="midpoint", rk4="RK4")


def run(method, h=1, model=FLU.model, end=200, **options):
    return sirlab.solve(model, (0, end), FLU.y0, method, h=h, **options).to_frame()


def judge(table, method=None, **options):
    return check.table(table, FLU.model, FLU.y0, method=method, **options)


def printed(table, form):
    return table.map(lambda x: float(form % x))


@pytest.mark.parametrize("form", ["%.17g", "%g", "%.4f", "%.2f", "%.4e"])
@pytest.mark.parametrize("method", TITLES)
@pytest.mark.parametrize("h", [2, 1 / 3, 0.7])
def test_right_tables_pass_however_they_are_printed(method, h, form):
    table = printed(run(method, h, end=100), form)
    assert judge(table, method).passed
    message = judge(table).message
    assert TITLES[method] in message and f"h = {h:.6g}" in message
    if method == "euler" or h == 2:
        assert not judge(table, "heun" if method == "rk4" else "rk4").passed


def test_true_error_is_reported():
    assert "36.6" in judge(run("euler")).message


def test_the_first_bad_row_is_named_with_its_right_value():
    table = printed(run("rk4"), "%.4f")
    table.loc[50, "I"] += 0.001
    first = judge(table, "rk4").message.splitlines()[1]
    assert first.startswith("At t = 50, I is 91.626") and "leads to 91.625" in first


def test_a_fine_step_printed_daily():
    daily = run("euler", 0.01, t_eval=range(201))
    for verdict in (judge(daily, tol=1e-5), judge(daily, "euler")):
        assert verdict.passed and "100 steps from each to the next" in verdict.message
    assert judge(daily, "euler", every_step=True).cause == "rows-skipped"
    assert judge(daily, "heun").cause == "wrong-method"


def test_slips_too_small_for_one_step_add_up():
    table = printed(run("euler", 0.05, sirlab.SIR(0.202, 0.1, 1000)), "%.2f").round(
        {"S": 0, "I": 0, "R": 0}
    )
    assert "drifted" in judge(table, "euler").message and not judge(table).passed


def test_rounding_carried_by_hand_passes():
    sheet = sirlab.worksheet(FLU.model, FLU.y0, "heun", h=5, steps=6, digits=5)
    assert judge(sheet.xs("result", level="stage"), "heun").passed


def test_rounding_carried_through_a_long_run():
    def rounding(decimals):
        return run(lambda f, t, y, h: sirlab.euler_step(f, t, y, h).round(decimals))

    assert judge(rounding(2), "euler").passed
    assert not judge(rounding(0), "euler").passed and not judge(rounding(0)[:20], "euler").passed


def test_a_correct_but_useless_table():
    with pytest.warns(RuntimeWarning):
        sol = sirlab.solve(CAMP.model, (0, 30), CAMP.y0, "euler", h=0.5)
    verdict = check.table(sol, CAMP.model, CAMP.y0)
    assert verdict.passed and "useless: S is negative at t = 1" in verdict.message


def in_turn(f, t, y, h):
    for i in range(3):
        y[i] += h * f(t, y)[i]
    return y


def test_causes():
    assert "in turn" in judge(run(in_turn), "euler").message
    assert "in fractions" in judge(run("rk4") / [1, 1000, 1000, 1000]).message
    assert "starts below N" in judge([(0, 1000, 1, 0), (1, 999.8, 1.1, 0.1)]).message
    assert "backward Euler" in judge(run("backward_euler", 4)).message


def test_changing_beta():
    model = sirlab.SIR(lambda t: 0.3 if t < 20 else 0.15, 0.1, 1000)
    assert check.table(run("heun", model=model), model, FLU.y0, "heun").passed


@pytest.mark.parametrize(
    "names",
    [
        ["Day", "Susceptible", "Infected", "Recovered"],
        ["time (days)", "S(t)", "I(t)", "R(t)"],
        ["T", "s", "i", "r"],
        ["t_n", "S_n", "I_n", "R_n"],
    ],
)
def test_columns_in_any_order_and_case(names):
    table = run("rk4").set_axis(names, axis=1).assign(total=1000)
    assert judge(table[table.columns[::-1]], "rk4").passed


@pytest.mark.parametrize(
    "spoil, words",
    [
        (lambda table: table.drop(columns="I"), "No column holds I"),
        (lambda table: table.assign(R_n=1, r_t=2).drop(columns="R"), "could each be R"),
        (lambda table: table.assign(I=table.I.mask(table.t == 7)), "I has no number at t = 7"),
        (lambda table: table[::-1], "must rise"),
        (lambda table: table[:1], "only the start"),
        (lambda table: "no such file.csv", "no such file"),
        (lambda table: 3, "rows of"),
    ],
)
def test_unreadable(spoil, words):
    verdict = judge(spoil(run("rk4")))
    assert verdict.status == "unreadable" and words in verdict.message


def test_the_faulty_report(data, capsys):
    command = ["check", str(data / "makassar_faulty.csv"), "--scenario", "makassar"]
    assert main([*command, "--method", "rk4"]) == 1
    slips = [line for line in capsys.readouterr().out.splitlines() if line.startswith("At month")]
    assert [line[9] for line in slips] == ["1", "2", "3"]
    sizes = [float(line.split()[-1][:-1]) for line in slips]
    assert sizes == pytest.approx([7e-8, 4e-5, 5e-5], rel=0.1)


def test_the_report_done_right_passes():
    rows = [
        (0, 0.9977, 0.0013, 0.00098),
        (1, 0.9969088004, 0.001913050648, 0.001158148983),
        (2, 0.995745909, 0.002813845, 0.001420246),
        (3, 0.994038516, 0.004135863, 0.001805620),
    ]
    assert check.table(rows, sirlab.SIR(0.5, 0.111111, omega=0.001167), rows[0][1:], "rk4").passed


def test_exit_status(tmp_path):
    run("heun").to_csv(file := str(tmp_path / "heun.csv"))
    problem = ["--beta", "0.2", "--gamma", "1/10", "-N", "1000", "--y0"]
    assert main(["check", file, *problem, "999", "1", "0"]) == 0
    assert main(["check", file, *problem, "999,1,0", "--method", "rk4"]) == 1
    assert main(["check", file + "x", "--scenario", "school_flu"]) == 2
    assert main(["check", file]) == main(["check", file, "--scenario", "flu"]) == 2


def test_a_hundred_thousand_rows(tmp_path):
    t = np.arange(100_000) * 0.002
    table = sirlab.reference_solution(FLU.model, FLU.y0, t).to_frame()
    table.loc[77_777, "S"] += 0.01
    pd.DataFrame(table).to_csv(tmp_path / "long.csv", index=False, float_format="%.6f")
    assert "At t = 155.554, S is" in judge(tmp_path / "long.csv", "rk4").message


@pytest.mark.parametrize(
    "real, digits", [("double", 6), ("double", 15), ("float", 6), ("float", 10)]
)
def test_a_cpp_solver(real, digits, data, tmp_path, require):
    compiler, program = require(shutil.which("g++"), "g++"), tmp_path / "flu.exe"
    options = [f"-DREAL={real}", f"-DDIGITS={digits}", "-o", program]
    subprocess.run([compiler, data / "school_flu.cpp", *options], check=True)
    (tmp_path / "flu.txt").write_bytes(subprocess.check_output([program]))
    verdict = judge(tmp_path / "flu.txt", "heun")
    assert verdict.passed and "h = 0.1" in verdict.message
    assert not judge(tmp_path / "flu.txt", "euler").passed
