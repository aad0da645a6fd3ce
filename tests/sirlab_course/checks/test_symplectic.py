"""check.step on symplectic steps, written as students and textbooks write them."""

import numpy as np
import pytest

import sirlab
from sirlab import check

dt = 0.1


def written(moves, halves=False):
    """A step with these moves. a(t, x) is the acceleration, and a0 is its value at the start."""
    start = "x, v = y[: len(y) // 2], y[len(y) // 2 :]" if halves else "x, v = y"
    part = "len(y) // 2 :" if halves else "1"
    names = {"np": np, "dt": dt}
    exec(
        f"def step(f, t, y, h):\n {start}\n a = lambda t, x: f(t, np.hstack([x, v]))[{part}]\n"
        f" a0, v0 = a(t, x), v\n {moves}\n return np.hstack([x, v])",
        names,
    )
    return names["step"]


KDK = "v = v + h/2*a0; x = x + h*v; v = v + h/2*a(t + h, x)"
DKD = "x = x + h/2*v; v = v + h*a(t + h/2, x); x = x + h/2*v"
VELOCITY = "x = x + h*v + h**2/2*a0; v = v + h*(a0 + a(t + h, x))/2"
EULER = "v = v + h*a0; x = x + h*v"
BY_F = "v = v + h*a0; x = x + h*f(t, np.hstack([x, v]))[: len(y) // 2]"


@pytest.mark.parametrize("halves", [False, True])
@pytest.mark.parametrize(
    ("moves", "method", "words"),
    [
        (KDK, "leapfrog", "kick-drift-kick"),
        (DKD, "verlet", "drift-kick-drift"),
        (VELOCITY, "verlet", "velocity Verlet"),
        (EULER, "symplectic_euler", "speeds moved first"),
        (BY_F, "symplectic_euler", "first half of f"),
        ("x = x + h*v; v = v + h*a(t + h, x)", "symplectic_euler", "positions moved first"),
        ("x = x + h*v; v = v + h*a(t, x)", "symplectic_euler", "positions moved first"),
    ],
)
def test_each_usual_form_passes_and_is_named(moves, method, words, halves):
    step = written(moves, halves)
    for target in (method, step):
        verdict = check.step(step, target)
        assert verdict.passed and words in verdict.message, verdict
        assert ("written for 2 equations" in verdict.message) != halves


@pytest.mark.parametrize(
    ("moves", "method", "cause"),
    [
        (EULER.replace("h*v", "h*v0"), "symplectic_euler", "old-state-used"),
        (EULER.replace("+ h*a0", "- h*a0"), "symplectic_euler", "sign"),
        (EULER.replace("h*", ""), "symplectic_euler", "h-left-out"),
        (EULER.replace("a0", "f(t, y)[0]"), "symplectic_euler", "slope-of-another-equation"),
        (EULER.replace("h*", "dt*"), "symplectic_euler", "global-for-argument"),
        (EULER, "verlet", "wrong-method"),
        (KDK, "rk4", "wrong-method"),
        (KDK.replace("h*v", "h*v0"), "verlet", "old-speed-used"),
        (KDK.replace("h/2", "h"), "verlet", "whole-kick-for-half"),
        (KDK.replace("a(t + h, x)", "a0"), "verlet", "stale-acceleration"),
        (KDK.replace("t + h,", "t,"), "verlet", "slopes-at-start-time"),
        (KDK.replace("t + h,", "t + h/2,"), "verlet", "wrong-slope-time"),
        (KDK.replace("v = v +", "v = v0 +"), "verlet", "half-kick-only"),
        (KDK.replace("h*v", "h/2*v"), "verlet", "half-drift-only"),
        (KDK + "; x, v = v, x", "verlet", "wrong-order"),
        (KDK + "; v = v[7]", "verlet", "crash"),
        (DKD.replace("h/2*v", "h*v"), "verlet", "whole-drift-for-half"),
        (VELOCITY.replace("h**2/2", "h**2"), "verlet", "wrong-weights"),
        (VELOCITY.replace("h**2/2", "h**2/3"), "verlet", "unknown"),
    ],
)
def test_a_slip_gets_its_cause(moves, method, cause):
    verdict = check.step(written(moves), method)
    assert (verdict.status, verdict.cause) == ("wrong", cause), verdict


def test_a_runge_kutta_step_is_named_and_dots_are_blank():
    assert "This is RK4, not Verlet" in check.step(sirlab.rk4_step, "verlet").message
    assert check.step(lambda f, t, y, h: ..., "verlet").status == "blank"


def test_a_target_for_two_equations_need_have_no_name():
    twice = written(f"h = h/2; {KDK}; t = t + h; a0 = a(t, x); {KDK}")
    assert check.step(twice, twice).passed
    assert check.step(written(KDK), twice).status == "wrong"
