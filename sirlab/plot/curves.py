"""Pictures of solutions and of their errors."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator

from sirlab.ode.arguments import Names, as_names
from sirlab.ode.solution import Solution
from sirlab.plot.phase import phase_portrait
from sirlab.plot.style import GUIDE, METHOD_TITLES, STYLE, Look, axes, line_styles

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["bands", "errors", "phase_portrait", "trajectory"]


def trajectory(
    sol: Solution,
    only: Iterable[str] | None = None,
    *,
    time_unit: str = "day",
    ylabel: str = "people",
    names: Names = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """Each equation of a solution against time, or `only` some, such as "I" or "SI".

    `sol` may also come from `solve_ivp`, which does not name its equations: give `names`, or
    three are taken for S, I and R. Other options, such as marker="o", go to `ax.plot`.
    """
    ax = ax or axes()
    style = normalize_kwargs(style, Line2D)  # so that ls=":" replaces our linestyle
    for name, y, look in _chosen(sol, only, names):
        runs = np.reshape(y, (-1, len(sol.t)))
        first, *rest = ax.plot(sol.t, runs.T, **{"label": name, **look, **style})
        for line in rest:  # many runs share one entry in the legend
            line.set(label="_run", color=first.get_color())
    return _labelled(ax, time_unit, ylabel)


def bands(
    sol: Solution,
    only: Iterable[str] | None = None,
    *,
    share: float = 0.9,
    time_unit: str = "day",
    ylabel: str = "people",
    ax: Axes | None = None,
) -> Axes:
    """For many runs: the median at each time, in a band that holds this share of the runs."""
    if sol.y.ndim != 3 or not 0 < share <= 1:
        raise ValueError(
            "bands needs a solution with many runs and a share from 0 to 1, but y has shape "
            f"{sol.y.shape} and share is {share}."
        )
    ax = ax or axes()
    for name, y, look in _chosen(sol, only):
        low, median, high = np.quantile(y, [(1 - share) / 2, 0.5, (1 + share) / 2], axis=0)
        label = f"{name}: median, middle {share:.0%}"
        (line,) = ax.plot(sol.t, median, label=label, **look)
        ax.fill_between(sol.t, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
    return _labelled(ax, time_unit, ylabel)


def _chosen(
    sol: Solution, only: Iterable[str] | None, names: Names = None
) -> list[tuple[str, np.ndarray, Look]]:
    if names is None:
        names = getattr(sol, "names", "SIR" if len(sol.y) == 3 else None)
    rows = dict(zip(as_names(names, len(sol.y)), sol.y))
    chosen = [only] if isinstance(only, str) and only in rows else list(only or rows)
    if not set(chosen) <= set(rows):
        raise ValueError(f"only is {only!r}, but the solution has {', '.join(rows)}.")
    looks = line_styles(list(rows))
    return [(name, rows[name], looks[name]) for name in chosen]


def _labelled(ax: Axes, time_unit: str, ylabel: str) -> Axes:
    ax.set(xlabel=f"time ({time_unit}s)" if time_unit else "time", ylabel=ylabel)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax


def errors(
    tables: Mapping[str, "pd.DataFrame"],
    against: str = "h",
    *,
    orders: Mapping[str, int] | None = None,
    time_unit: str = "day",
    ylabel: str = "largest error (people)",
    ax: Axes | None = None,
) -> Axes:
    """Tables from `convergence`, by method name, on log axes against "h" or "nfev".

    `orders`, such as {"euler": 1}, puts a line of that slope under those methods.
    """
    xlabels = {"h": f"step h ({time_unit}s)" if time_unit else "step h", "nfev": "evaluations of f"}
    if against not in xlabels:
        raise ValueError(f'against must be "h" or "nfev", but it is {against!r}.')
    ax = ax or axes()
    for name, table in tables.items():
        style = STYLE.get(name, {"marker": "x"})
        ax.loglog(table[against], table.error, label=METHOD_TITLES.get(name, name), **style)
        if orders and name in orders:
            _reference_slope(ax, table, against, orders[name] * (1 if against == "h" else -1))
    ax.set(xlabel=xlabels[against], ylabel=ylabel)
    ax.margins(x=0.15 if orders else 0.05, y=0.08)
    _plain_ticks(ax)
    ax.legend()
    return ax


def _plain_ticks(ax: Axes) -> None:
    """0.2, 0.5, 1 along a short log axis, where matplotlib's powers of ten run into each other."""
    low, high = ax.get_xlim()
    if high / low < 1000:  # A longer axis has enough powers of ten to label.
        ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        ax.xaxis.set_major_formatter("{x:g}")
        ax.xaxis.set_minor_formatter("")


def _reference_slope(ax: Axes, table: "pd.DataFrame", against: str, slope: int) -> None:
    # Over the shorter steps, where the order shows, and a little below the data.
    x, error = table.sort_values("h")[[against, "error"]].to_numpy(float).T
    ends = np.array([x[0], x[len(x) // 2]])
    line = error[len(x) // 2] / 3 * (ends / ends[1]) ** slope
    ax.loglog(ends, line, **GUIDE)
    side = -1 if slope > 0 else 1  # beyond the end with the shortest step, where nothing else is
    ax.annotate(
        f"slope {slope}".replace("-", "−"), (ends[0], line[0]), (4 * side, 0), size=9, va="center",
        textcoords="offset points", ha="left" if side > 0 else "right", color=GUIDE["color"],
    )  # fmt: skip
