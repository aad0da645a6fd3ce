"""The data in a matplotlib figure, as a few lines that no font or pixel changes.

A row of values is cut into blocks, and stands as its length, its least and greatest, and a mean of
each block. So a change to any one value shows, and the lines stay short.
"""

import os
import sys
from collections.abc import Iterator
from typing import Any

KEY = "sirlab-curves"  # in an output's metadata, on the way from the kernel
BLOCKS = 12
MAX_SHAPES = 40  # in one axes. Any more are taken together.
TOLERANCE = 1e-7  # of the values' range: far above round-off, and far below what the eye sees


def watch_figures(shell: Any) -> None:
    """Inside a kernel: add its curves to the output of every figure that is shown."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # CI may set another
    plain_format = shell.display_formatter.format

    def format_with_curves(shown: object, *arguments: Any, **options: Any) -> Any:
        data, metadata = plain_format(shown, *arguments, **options)
        module = sys.modules.get("matplotlib.figure")
        if module and isinstance(shown, module.Figure):
            metadata[KEY] = list(_lines(shown.axes))
        return data, metadata

    shell.display_formatter.format = format_with_curves


def _lines(all_axes: list[Any]) -> Iterator[str]:
    import numpy as np

    for ax in all_axes:
        words = [ax.get_title(), ax.get_xlabel(), ax.get_ylabel(), ax.get_xscale(), ax.get_yscale()]
        yield f"axes {[*words, *(text.get_text() for text in ax.texts)]}: "
        rows = [(name, np.ma.filled(np.ma.ravel(x).astype(float), np.nan)) for name, x in _rows(ax)]
        rows = [(name, values) for name, values in rows if values.size]
        if len(rows) > MAX_SHAPES:
            rows[MAX_SHAPES:] = [("the rest", np.concatenate([x for _, x in rows[MAX_SHAPES:]]))]
        for name, values in rows:
            is_log = (ax.get_yscale() if name.endswith(" y") else ax.get_xscale()) == "log"
            with np.errstate(all="ignore"):
                yield f"{name}: {_digest(np.log10(values) if is_log else values)}"
        yield from _lines(ax.child_axes)


def _rows(ax: Any) -> Iterator[tuple[str, Any]]:
    import numpy as np
    from matplotlib.patches import Rectangle

    from sirlab.plot.summary import shapes

    for name, points in shapes(ax):
        x, y = np.ma.reshape(points, (-1, 2)).T
        yield from [(f"{name} x", x), (f"{name} y", y)]
    for collection in ax.collections:
        if collection.get_array() is not None:
            yield "colours", collection.get_array()
        if hasattr(collection, "get_sizes") and len(collection.get_sizes()) > 1:
            yield "sizes", collection.get_sizes()
    for (
        patch
    ) in ax.patches:  # the slices of a pie, circles and boxes. An arrow moves with its font.
        if not isinstance(patch, Rectangle) and not hasattr(patch, "get_arrowstyle"):
            yield "outline", patch.get_patch_transform().transform(patch.get_path().vertices)


def _digest(values: Any) -> str:
    import numpy as np

    is_finite = np.isfinite(values)
    low, high = (values[is_finite].min(), values[is_finite].max()) if is_finite.any() else (0, 0)
    blocks = np.array_split(np.where(is_finite, values, low), min(BLOCKS, len(values)))
    # Uneven weights, so that the order within a block counts too.
    means = [np.average(block, weights=np.linspace(1, 2, len(block))) for block in blocks]
    return " ".join([str(is_finite.sum()), *(f"{x + 0:.11g}" for x in [low, high, *means])])


def difference(stored: list[str], now: list[str]) -> str:
    """The first way in which two cells' curves differ, in words, or "" if they agree."""
    for old, new in zip(stored, now):
        (name, before), (new_name, after) = _parsed(old), _parsed(new)
        if name != new_name or len(before) != len(after):
            return f"Stored: {_in_words(name, before)}\nNow:    {_in_words(new_name, after)}"
        if before:
            # The second term allows for the digits that are stored.
            allowed = TOLERANCE * (before[2] - before[1]) + 1e-9 * max(map(abs, before[1:]))
            gaps = [abs(a - b) for a, b in zip(before, after)]
            if gaps[0] or max(gaps) > allowed:
                i = gaps.index(max(gaps[3:]), 3)
                part = f"; about {(i - 2.5) / (len(gaps) - 3):.0%} of the way along, they average "
                return (
                    f"Stored: {_in_words(name, before)}{part}{before[i]:.8g}\n"
                    f"Now:    {_in_words(name, after)}{part}{after[i]:.8g}"
                )
    if len(stored) != len(now):
        extra = _in_words(*_parsed(max(stored, now, key=len)[min(len(stored), len(now))]))
        return f"{'Now it also has' if len(now) > len(stored) else 'It no longer has'} {extra}"
    return ""


def _parsed(line: str) -> tuple[str, list[float]]:
    name, _, numbers = line.rpartition(": ")
    return name, [float(x) for x in numbers.split()]


def _in_words(name: str, numbers: list[float]) -> str:
    if not numbers:
        return name
    return f"{name}, {numbers[0]:.0f} values from {numbers[1]:.6g} to {numbers[2]:.6g}"
