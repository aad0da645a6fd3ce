"""Three published outbreaks, with their sources."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

CAVEAT = "The counts were checked against secondary copies, not the original paper."

_OUTBREAKS: dict[str, tuple[dict[str, Sequence[float]], int | None, str]] = {
    "boarding_school": (
        {
            "day": range(1, 15),
            "in_bed": [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4],
        },
        763,
        "Influenza in an English boarding school, with day 1 on 22 January 1978. British Medical "
        "Journal 1:587 (1978), read off its graph as in de Vries et al. (2006); other readings "
        "of that graph differ by several boys.",
    ),
    "eyam": (
        {
            "month": [0, 0.5, 1, 1.5, 2, 2.5, 3, 4],
            "S": [254, 235, 201, 153, 121, 110, 97, 83],
            "I": [7, 14, 22, 29, 20, 8, 8, 0],
        },
        261,
        "Plague in Eyam, for the last four months of the outbreak of 1665-66, reconstructed from "
        "the deaths by Raggett, Journal of Applied Statistics 9:212 (1982). N is the number that "
        "he took to be left when those months began.",
    ),
    "bombay": (
        {
            "week": range(1, 31),
            "deaths": [
                8, 10, 12, 16, 24, 48, 51, 92, 124, 178, 280, 387, 442, 644, 779,
                702, 695, 870, 925, 802, 578, 404, 296, 162, 106, 64, 46, 35, 27, 28,
            ],
        },
        None,
        "Plague in Bombay, with week 1 from 17 December 1905. Journal of Hygiene 7:753 (1907), "
        "table IX.",
    ),
}  # fmt: skip


def outbreak(name: str) -> "pd.DataFrame":
    """The counts of "boarding_school", "eyam" or "bombay". The first column is the time.

    `attrs["credit"]` names the source, and `attrs["N"]` is the population, or None if unknown.

    >>> school = outbreak("boarding_school")
    >>> print(list(school), school.in_bed.max(), school.attrs["N"])
    ['day', 'in_bed'] 298 763
    """
    import pandas as pd

    if name not in _OUTBREAKS:
        raise ValueError(f"There is no outbreak {name!r}. Use one of {', '.join(_OUTBREAKS)}.")
    columns, N, credit = _OUTBREAKS[name]
    table = pd.DataFrame(columns)
    table.attrs = {"N": N, "credit": f"{credit} {CAVEAT}"}
    return table
