"""The numbers in a picture, as text that changes with a curve but not with the machine."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle, StepPatch
from matplotlib.quiver import Quiver

DIGITS = 4
MAX_LISTED = 30  # beyond this many shapes, the rest are summarised as one
NUDGE = 1 + 3e-7  # moves numbers such as 0.125 off the edge between two roundings


def summary(figure: Figure, noise: float = 0) -> str:
    lines = []
    for ax in figure.axes:
        lines.append(f"Picture of '{ax.get_ylabel()}' against '{ax.get_xlabel()}' {ax.get_title()}")
        drawn = [(name, np.reshape(xy, (-1, 2))) for name, xy in shapes(ax) if np.size(xy)]
        if len(drawn) > MAX_LISTED:
            rest = np.concatenate([xy for _, xy in drawn[MAX_LISTED:]])
            drawn[MAX_LISTED:] = [("the rest", rest)]
        for name, xy in drawn:
            x, y = np.ma.filled(xy.astype(float), np.nan).T
            y = np.where(np.abs(y) < noise, noise, y)
            across, up = _digest(x, ax.get_xscale()), _digest(y, ax.get_yscale())
            lines.append(f"  {name}: x {across}; y {up}")
        lines += [f"  text: {text.get_text()}" for text in ax.texts if text.get_text()]
    return "\n".join(line.rstrip() for line in lines)


def shapes(ax: Axes) -> Iterator[tuple[str, Any]]:
    """Everything drawn from data, each as a name and its points."""
    for line in ax.lines:
        label = str(line.get_label())
        yield "line" if label.startswith("_") else label, line.get_xydata()
    for collection in ax.collections:
        yield "shape", _points(collection)
    for image in ax.images:
        yield "image", _numbered(image.get_array())
    bars = [p.get_bbox().get_points() for p in ax.patches if isinstance(p, Rectangle)]
    yield "bars", bars
    for patch in ax.patches:
        if isinstance(patch, StepPatch):
            yield "stairs", np.asarray(patch.get_path().vertices)
        elif not isinstance(patch, Rectangle) and hasattr(patch, "get_xy"):
            yield "polygon", patch.get_xy()
    # Only the ends given in data units: the others move with the font.
    arrows: list[Any] = [text for text in ax.texts if getattr(text, "arrow_patch", None)]
    ends = [arrow.xy for arrow in arrows if arrow.xycoords == "data"]  # which may be dates
    yield "arrowheads", [(ax.convert_xunits(x), ax.convert_yunits(y)) for x, y in ends]


def _points(collection: Any) -> Any:
    if isinstance(collection, Quiver):
        return np.column_stack([collection.U, collection.V])
    if isinstance(collection, PathCollection):
        return collection.get_offsets()
    if isinstance(collection, QuadMesh):
        return _numbered(collection.get_array())
    if isinstance(collection, LineCollection):
        return np.concatenate([np.empty((0, 2)), *collection.get_segments()])
    return np.concatenate([np.empty((0, 2)), *(path.vertices for path in collection.get_paths())])


def _numbered(values: Any) -> np.ndarray:
    flat = np.ma.filled(np.ma.ravel(values).astype(float), np.nan)
    return np.column_stack([np.arange(flat.size), flat])


def _digest(values: np.ndarray, scale: str) -> str:
    """Five values along the curve, then the least, the mean and the greatest of them all."""
    values = values[np.isfinite(values)]
    if scale == "log":
        values = np.log10(values[values > 0])
    if not values.size:
        return "none"
    picks = values[np.unique(np.linspace(0, len(values) - 1, 5).astype(int))]
    spread = [values.min(), (values / len(values)).sum(), values.max()] if len(values) > 5 else []
    # Digits count from the largest value, so that a zero with round-off in it stays a zero.
    largest = np.abs(values).max() * NUDGE or 1
    places = 2 if scale == "log" else DIGITS - 1 - math.floor(math.log10(largest))
    parts = (
        " ".join(f"{round(float(x) * NUDGE, places) + 0:g}" for x in xs) for xs in (picks, spread)
    )
    return ("log " if scale == "log" else "") + " | ".join(filter(None, parts))
