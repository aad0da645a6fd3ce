import pytest

import sirlab
from sirlab import homework

MY = homework.problem("hw5", "ab1234")


def pasted(method="rk4", h=1, end=40, every=1, **options):
    run = sirlab.solve(sirlab.SIR(MY.beta, MY.gamma, MY.N), (0, end), MY.y0, method, h=h)
    return run.to_frame().astype({"t": type(h)})[::every].to_csv(index=False, **options)


@pytest.mark.parametrize(
    "options", [dict(sep=" ", float_format="%g"), dict(sep=";", decimal=",", float_format="%.3f")]
)
def test_pasted_tables_pass(options):
    assert MY.check("1a", ("Runge-Kutta 4", pasted(**options))).passed


@pytest.mark.parametrize(
    "answer, words",
    [
        (("rk4", pasted(end=39)), "one step short"),
        (("euler", pasted("euler", 0.5)), "only 0.5 is allowed"),
        (("heun", pasted("midpoint", 0.1)), "It is the midpoint rule"),
        (("rk4", pasted(h=0.25, every=8)), "print them all."),
        (("rk4", pasted(float_format="%.0f")), "too few digits"),
        (("rk4", "flu.csv"), "Paste it"),
    ],
)
def test_the_rest_fail_with_a_reason(answer, words):
    verdict = MY.check("1a", answer)
    assert not verdict.passed and words in verdict.message
