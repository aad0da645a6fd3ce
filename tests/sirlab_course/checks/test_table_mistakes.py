"""check.table on tables as students make them, with the mistakes that they make."""

import numpy as np
import pytest

from sirlab import SIR, check, euler_step, rk4_step
from sirlab_course.checks import endless_loops

FLU, Y0 = SIR(0.2, 0.1, 1000), [999, 1, 0]


def rows_of(step, y0=Y0, h=1, steps=60, form="%.4f", f=FLU, dtype=float):
    y, rows = np.array(y0, dtype), []
    for n in range(steps + 1):
        rows.append([round(n * h, 9), *(float(form % x) for x in y)])
        y = np.array(step(f, n * h, y.copy(), h), dtype)
    return np.array(rows)


def as_text(rows, line):
    return "".join(line.format(*row, n=n + 1) + "\n" for n, row in enumerate(rows))


@pytest.mark.parametrize("form", ["%.17g", "%.0f", "%.2g"])
@pytest.mark.parametrize("first_row", [0, 1])
@pytest.mark.parametrize("method", ["euler", None])
@pytest.mark.parametrize("ill", [1, 40])
def test_everyone_susceptible_is_named_and_the_right_start_passes(ill, method, first_row, form):
    y0 = [1000 - ill, ill, 0]
    right, wrong = (rows_of(euler_step, y, form=form)[first_row:] for y in (y0, [1000, ill, 0]))
    assert check.table(right, FLU, y0, method).passed
    verdict = check.table(wrong, FLU, y0, method)
    assert verdict.status == "wrong" and "S starts below N" in verdict.message


def test_everyone_susceptible_in_fractions():
    model = SIR(0.5, 0.1)
    rows = rows_of(rk4_step, [1, 0.0001, 0], f=model, form="%g")
    assert "S starts below N" in check.table(rows, model, [0.9999, 0.0001, 0]).message


@pytest.mark.parametrize("first_row", [0, 1])
@pytest.mark.parametrize("start", [[999, 1.01, 0], [998, 2, 0], [999, 1, 1]])
def test_no_tolerance_excuses_a_wrong_start(start, first_row):
    verdict = check.table(rows_of(rk4_step, start)[first_row:], FLU, Y0, tol=0.5)
    assert verdict.status == "wrong" and "999, 1, 0" in verdict.message
    assert "below N" not in verdict.message


def test_a_table_may_leave_out_its_first_days():
    assert check.table(rows_of(euler_step, steps=12)[5:], FLU, Y0).passed


def test_a_start_that_was_overwritten():
    rows = rows_of(euler_step)[1:] - [1, 0, 0, 0]
    assert "one step later" in check.table(rows, FLU, Y0).message


def test_short_exact_numbers_are_not_rough_figures():
    rows = [(0, 1, 0), (0.1, 1, -0.2), (0.2, 0.99, -0.2), (0.3, 0.97, -0.299)]
    assert "leads to -0.1" in check.table(rows, lambda t, y: [y[1], -y[0]], [1, 0], "euler").message


def new_S_for_I(f, t, y, h):
    S, I, R = y
    S = S - h * 0.2 * S * I / 1000
    return S, I + h * (0.2 * S * I / 1000 - 0.1 * I), R + h * 0.1 * I


def rk4_with(third=lambda k1, k2: k2, fourth=lambda k2, k3: k3, weights=(1, 2, 2, 1)):
    def step(f, t, y, h):
        k1 = f(t, y)
        k2 = f(t, y + h / 2 * k1)
        k3 = f(t, y + h / 2 * third(k1, k2))
        k4 = f(t, y + h * fourth(k2, k3))
        return y + h * np.average([k1, k2, k3, k4], axis=0, weights=weights)

    return step


@pytest.mark.parametrize(
    "step, method, form, words",
    [
        (new_S_for_I, "euler", "%.2f", "I sees the new S"),
        (lambda f, t, y, h: y + h * h * f(t, y), "euler", "%.2f", "h applied twice"),
        (lambda f, t, y, h: y + f(t, y), "euler", "%.2f", "h left out"),
        (lambda f, t, y, h: y + 0.1 * f(t, y), "euler", "%.2f", "a step of 0.1"),
        (lambda f, t, y, h: (y + h * f(t, y)).astype(int), "euler", "%.2f", "integers"),
        (rk4_with(third=lambda k1, k2: k1), "rk4", "%.4f", "3rd slope taken from the 1st"),
        (rk4_with(weights=(1, 1, 1, 1)), "rk4", "%.2f", "(1, 1, 1, 1)/4"),
        (rk4_with(fourth=lambda k2, k3: k2), "rk4", "%.2f", "from the 2nd"),
        (rk4_with(fourth=lambda k2, k3: np.where([0, 1, 0], k2, k3)), "rk4", "%.6f", "the 2nd"),
    ],
)
def test_a_slip_is_named(step, method, form, words):
    verdict = check.table(rows_of(step, h=0.5, steps=200, form=form), FLU, Y0, method)
    assert verdict.status == "wrong" and words in verdict.message


def test_an_unknown_slip_gets_no_cause():
    verdict = check.table(rows_of(rk4_with(third=lambda k1, k2: k1 / 3)), FLU, Y0, "rk4")
    assert verdict.status == "wrong"
    assert "fits" not in verdict.message and "several steps" not in verdict.message


def test_every_tenth_step():
    rows = rows_of(euler_step, h=0.1, steps=600)[::10]
    assert "Euler's method with 10 steps" in check.table(rows, FLU, Y0).message


@pytest.mark.parametrize("form", ["%g", "%.4f", "%.5f", "%.9g", "%.15g"])
def test_single_precision(form):
    rows = rows_of(euler_step, h=0.1, steps=900, form=form, dtype=np.float32)
    assert check.table(rows, FLU, Y0, "euler").passed


def endless(f, t, y, h):
    while True:
        y = y + 0


@pytest.mark.parametrize(
    "step, status, words",
    [
        (..., "blank", "not attempted"),
        (lambda f, t, y, h: ..., "blank", "not attempted"),
        (lambda f, t, y, h: y + h * ..., "blank", "not attempted"),
        (lambda f, t, y, h: None, "unreadable", "returned nothing"),
        (lambda f, t, y, h: y[7], "unreadable", "IndexError"),
        (lambda f, y, h: y, "unreadable", "3 positional arguments"),
        (endless, "unreadable", "loop"),
        (lambda f, t, y, h: y * np.nan, "wrong", "no number"),
        (lambda f, t, y, h: y + f(t, y), "wrong", "that step is wrong"),
    ],
)
def test_a_step_that_does_not_work(step, status, words, monkeypatch):
    monkeypatch.setattr(endless_loops, "SECONDS", 0.05)
    verdict = check.table(rows_of(euler_step) * [0.5, 1, 1, 1], FLU, Y0, step)
    assert verdict.status == status and words in verdict.message


def test_the_one_column_left_over_is_the_time():
    verdict = check.table("step,S,I,R\n" + as_text(rows_of(euler_step), "{:g},{},{},{}"), FLU, Y0)
    assert verdict.passed and "step was taken as the time" in verdict.message


@pytest.mark.parametrize("h", [1, 0.25])
def test_a_paste_from_matlab(h):
    def pasted(y0):
        rows = rows_of(euler_step, y0, h, 81, "%.17g") / 1000
        return "ans =\n\n   1.0e+03 *\n\n" + as_text(rows, "{:10.4f}{:10.4f}{:10.4f}{:10.4f}")

    verdict = check.table(pasted([960, 40, 0]), FLU, [960, 40, 0], "euler")
    assert verdict.passed and f"h = {h}." in verdict.message and "Left out" not in verdict.message
    assert "S starts below N" in check.table(pasted([1000, 1, 0]), FLU, Y0).message


def test_a_paste_from_r():
    rows = as_text(rows_of(rk4_step), "#> {n:<3}{:5g}{:10.4f}{:10.4f}{:10.4f}")
    assert check.table("#>     time         S         I         R\n" + rows, FLU, Y0, "rk4").passed


@pytest.mark.filterwarnings("error")
def test_only_the_columns_in_use_matter():
    text = "t,S,I,R,new\n" + as_text(rows_of(euler_step), "{:g},{},{},{},{n}")
    assert check.table(text.replace(",7\n", ",oops\n"), FLU, Y0).passed
    verdict = check.table(text.replace(",1.0998,", ",oops,"), FLU, Y0)
    assert verdict.status == "unreadable" and "oops" in verdict.message


def test_a_row_that_was_left_out_is_mentioned():
    text = "t,S,I,R\n" + as_text(rows_of(euler_step, steps=9), "{:g},{},{},{}")
    assert "line 12: # 10" in check.table(text + "# 10,5,5,990\n", FLU, Y0).message
    assert "Left out" not in check.table("# beta=0.2 gamma=0.1 N=1000\n" + text, FLU, Y0).message


@pytest.mark.parametrize("step", [euler_step, rk4_step])
@pytest.mark.parametrize(
    "f, words",
    [
        (SIR(0.2, 1 / 7, 1000), "with gamma = 0.142857, not 0.1."),
        (SIR(0.35, 0.125, 1000), "= 0.35, not 0.2, and gamma = 0.125, not 0.1."),
        (lambda t, y: FLU(t, y) * [-1, 1, 1], "S' = 0.2 S I/N, where the model has -0.2 S I/N."),
        (lambda t, y: FLU(t, y) + [0, 0.1 * y[1], 0], "I' = 0.2 S I/N, where"),
        (lambda t, y: FLU(t, y) + [0, 0, 0.1 * (y[0] - y[1])], "R' = 0.1 S, where"),
    ],
)
def test_a_wrong_rate_or_term_is_named(f, words, step):
    assert words in check.table(rows_of(step, f=f, steps=40), FLU, Y0).message


@pytest.mark.parametrize("h", [1, 0.1])
def test_times_from_linspace_with_one_too_few(h):
    rows = rows_of(rk4_step, h=h, steps=59)
    rows[:, 0] = np.linspace(0, 60 * h, 60)
    message = check.table(rows, FLU, Y0, "rk4").message
    assert "60 steps need 61 times" in message and "left out" not in message


def test_a_slip_is_the_gap_between_the_numbers_shown():
    rows = rows_of(euler_step) * [1, 1, 1, 0]
    line = check.table(rows, FLU, Y0, "euler").message.splitlines()[1]
    assert line.endswith("R is 0, but the row before leads to 2: a slip of 2.")


@pytest.mark.parametrize(
    "line",
    ["t={} S={} I={} R={}", "Day {}: S = {}, I = {}, R = {}", "{} [{} {} {}]", "({}, {}, {}, {})"],
)
def test_rows_printed_in_a_loop(line):
    assert check.table(as_text(rows_of(euler_step), line), FLU, Y0, "euler").passed


@pytest.mark.parametrize("show", [str, repr])
def test_a_printed_array(show):
    assert check.table(show(rows_of(euler_step)), FLU, Y0, "euler").passed
    assert "Print every row" in check.table(show(rows_of(euler_step, steps=300)), FLU, Y0).message


@pytest.mark.parametrize("h, is_named", [(1, True), (0.5, False)])
def test_heun_without_its_half(h, is_named):
    """With h = 0.5 the same rows come from h k1 + k2/2, which lacks its brackets."""
    rows = rows_of(lambda f, t, y, h: y + h * (f(t, y) + f(t, y + h * f(t, y))), h=h)
    assert ("not divided by 2" in check.table(rows, FLU, Y0, "heun").message) == is_named
