"""The steps in student_steps.txt, each run among the globals that a notebook has."""

import textwrap
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

import sirlab
from sirlab import check
from sirlab_course.checks import endless_loops

ENTRIES = Path(__file__).with_name("student_steps.txt").read_text("utf-8").split("\n== ")[1:]


def jacobian(g, z):
    here = g(z)
    return np.transpose([(g(z + 1e-6 * e) - here) / 1e-6 for e in np.eye(len(z))])


def newton(g, z, tol=1e-10, rounds=50):
    for _ in range(rounds):
        change = np.linalg.solve(jacobian(g, z), g(z))
        z = z - change
        if np.abs(change).max() < tol:
            break
    return z


def sir(t, y, beta, gamma):
    return sirlab.SIR(beta, gamma)(t, y)


def verdict_of(entry):
    heading, code = entry.split("\n", 1)
    if not code.startswith("def step"):
        code = "def step(f, t, y, h):\n" + textwrap.indent(code, "    ")
    notebook = dict(np=np, sirlab=sirlab, optimize=optimize, fsolve=optimize.fsolve)
    notebook |= dict(jacobian=jacobian, newton=newton, sir=sir, model=sirlab.SIR(0.3, 0.1))
    notebook |= dict(y0=np.array([999.0, 1.0, 0.0]), t=np.linspace(0, 1, 11), t0=0, h=0.1, dt=0.5)
    notebook |= dict(N=1000, beta=0.3, gamma=0.1, tol=1e-8)
    exec(code, notebook)
    return check.step(notebook["step"], heading.split(" | ")[0])


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.split("\n")[0])
def test_the_verdict(entry, monkeypatch):
    monkeypatch.setattr(endless_loops, "SECONDS", 0.05)
    words = entry.split("\n")[0].split(" | ")[1]
    verdict = verdict_of(entry)
    assert verdict.status == ("passed" if words.startswith("Right") else "wrong")
    assert words in repr(verdict)
