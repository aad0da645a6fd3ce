"""Times as people have them: dates, zones, durations, gaps and several regions."""

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from sirlab import fit

N, DAYS = 10_000, np.arange(1, 121)
DATES = pd.Timestamp("2021-01-03") + pd.to_timedelta(DAYS, "D")  # day 1 is a Monday


def slopes(t, y):
    return [-0.4 * y[0] * y[1] / N, 0.4 * y[0] * y[1] / N - 0.2 * y[1]]


S, I = solve_ivp(slopes, (0, 120), [N - 1, 1], t_eval=range(121), rtol=1e-10, atol=1e-10).y
NEW = -np.diff(S)


@pytest.mark.parametrize(
    "t, start",
    [
        (pd.to_timedelta(DAYS + 5, "D"), pd.Timedelta(days=5)),
        (pd.to_timedelta(DAYS + 5, "D"), 5),
        (DATES.tz_localize("Asia/Tokyo"), "2021-01-03"),
        (DATES.tz_localize("Asia/Tokyo"), "2021-01-02T15:00Z"),
        (DATES, "2021-01-03T00:00+09:00"),
        ([x.isoformat() for x in DATES.tz_localize("UTC").tz_convert("CET")], "2021-01-03 01:00"),
    ],
)
def test_the_start_is_used(t, start):
    result = fit(t, I[1:], N=N, start=start)
    assert result.t.tolist() == DAYS.tolist()
    assert result.model.beta == pytest.approx(0.4, rel=1e-5)


def test_skipped_dates_are_named():
    kept = DATES.day_of_week < 5
    options = dict(N=N, observed="incidence", start="2021-01-03")
    assert (
        "2021-01-09 to 2021-01-10, 2021-01-16" in fit(DATES[kept], NEW[kept], **options).warnings[0]
    )
    with_gaps = fit(DATES, np.where(kept, NEW, np.nan), **options)
    assert with_gaps.model.R0 == pytest.approx(2, rel=1e-4) and not with_gaps.warnings


def test_one_skipped_time_is_named():
    kept = DAYS != 40
    assert "none for t = 40." in fit(DAYS[kept], NEW[kept], N=N, observed="incidence").warnings[0]


def test_two_regions_in_one_table():
    with pytest.raises(ValueError, match="2021-01-04 twice.*region"):
        fit([*DATES, *DATES], [*NEW, *NEW], N=N)
