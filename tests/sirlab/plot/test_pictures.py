import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import sirlab
from sirlab import plot
from sirlab.plot.summary import summary

FLU = sirlab.scenario("school_flu")
X = np.linspace(0, 1, 41)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax: plot.trajectory(sirlab.solve(FLU.model, (0, 9), FLU.y0, h=1), ax=ax),
        lambda ax: plot.bands(sirlab.gillespie(FLU.model, FLU.y0, [0, 9], runs=5, seed=0), ax=ax),
        lambda ax: plot.phase_portrait(FLU.model, FLU.y0, 200, ax=ax),
        lambda ax: plot.stages(FLU.model, FLU.y0, sirlab.rk4_step, h=10, ax=ax),
        lambda ax: plot.stability_region(["euler", "backward_euler"], ax=ax),
        lambda ax: plot.flow_diagram({(None, "S"): "a", ("S", "I"): "b", ("I", "S"): "c"}, ax=ax),
        lambda ax: plot.errors(
            {"mine": sirlab.convergence(FLU.model, (0, 9), FLU.y0, "rk4", [2, 1])}, ax=ax
        ),
    ],
)
def test_plots_draw_on_the_axes_given(draw):
    ax = plot.axes()
    empty = summary(ax.figure)
    assert draw(ax) is ax and len(plt.get_fignums()) == 1
    assert len(summary(ax.figure).splitlines()) > len(empty.splitlines())


@pytest.mark.parametrize("kind", ["plot", "semilogy", "scatter", "bar", "fill_between", "step"])
def test_the_summary_sees_a_changed_curve_but_not_round_off(kind):
    def described(y):
        ax = plot.axes()
        getattr(ax, kind)(X, y)
        return summary(ax.figure)

    y = 0.125 + X**2
    assert described(y) == described(y * (1 - 1e-13)) == described(y * (1 + 1e-13))
    assert described(y) != described(y * 1.03)
    assert described(y) != described(np.where((X > 0.05) & (X < 0.2), 0.9, y))


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_names_reach_the_legend_and_short_options_win():
    sol = solve_ivp(lambda t, y: -y, (0, 1), [1, 2, 3])
    ax = plot.trajectory(sol, names="xyz", ls=":", c="k")
    assert legend(ax) == ["x", "y", "z"]
    assert {(line.get_linestyle(), line.get_color()) for line in ax.lines} == {(":", "k")}
    assert plot.trajectory(sol, "I", ls=":").lines[0].get_linestyle() == ":"
    ax = plot.trajectory(sirlab.solve(lambda t, y: -y, (0, 1), [1] * 5, n=2, names="SEIRV"))
    assert legend(ax) == list("SEIRV") and len({line.get_color() for line in ax.lines}) == 5


def test_phase_portrait_of_any_f():
    def spring(t, y, k):
        return [y[1], -k * y[0]]

    ax = plot.phase_portrait(spring, [1, 0], 4, args=(4,), names="xv")
    x, v = ax.lines[0].get_data()
    assert np.allclose(4 * x**2 + v**2, 4) and ax.get_ylim()[0] < -2
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("x", "v")


def test_show_takes_dates_stairs_and_subfigures(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda data, raw: shown.append(data))
    left, right = (part.subplots() for part in plt.figure().subfigures(1, 2))
    days = np.arange("1970-01-11", "1970-01-14", dtype="datetime64[D]")
    left.plot(days, [1, 2, 3])
    left.annotate("here", (days[1], 2), (days[0], 3), arrowprops={})
    right.stairs([7, 9])
    plot.show(left, "Two panels")
    assert "arrowheads: x 11; y 2" in shown[0]["text/plain"]
    assert "stairs" in shown[0]["text/plain"]
