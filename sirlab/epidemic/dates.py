"""Turning the times of a table, which may be dates, into numbers."""

from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    import pandas as pd

Start = float | str | date | timedelta | None


def as_elapsed(t: ArrayLike, start: Start) -> tuple[np.ndarray, datetime | float]:
    """The time since `start`, and that start. Dates and durations become days."""
    import pandas as pd

    day = pd.Timedelta(days=1)
    try:
        times = pd.Series(t)
        if times.dtype.kind == "m":
            unit = "D" if np.asarray(start or 0).dtype.kind in "iuf" else None
            zero = pd.to_timedelta(start or 0, unit) / day
            return (times / day).to_numpy(float) - zero, zero
        if times.dtype.kind != "M" and pd.to_numeric(times, errors="coerce").notna().any():
            return times.to_numpy(float) - np.asarray(start or 0), np.asarray(start or 0).item()
        dates = _as_dates(times)
        first = dates.min() if start is None else pd.to_datetime(start, format="ISO8601")
        zone = dates.dt.tz  # A start with no time zone is on the same clock as the dates.
        first = first.tz_convert(zone) if first.tz and zone else first.tz_localize(zone)
        if len(dates):
            return ((dates - first) / day).to_numpy(float), first
    except (TypeError, ValueError):
        pass
    raise ValueError(
        "t and start must be numbers, or dates such as 2020-03-01, and both of one kind. "
        "read_table reads other dates."
    )


def _as_dates(times: "pd.Series") -> "pd.Series":
    import pandas as pd

    try:
        return pd.to_datetime(times, format="ISO8601")
    except ValueError:  # +01:00 in winter and +02:00 in summer, perhaps
        zone = pd.Timestamp(times.iloc[0]).tz
        return pd.to_datetime(times, format="ISO8601", utc=True).dt.tz_convert(zone)
