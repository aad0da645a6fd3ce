"""How finely the numbers of a table were printed.

Programs drop trailing zeros, so 1000 among numbers like 453.117 is not a rough figure. A number
is taken to be printed like the fullest of those around it: to as many decimals, or to as many
significant digits if that is coarser. A "place" is the value of one unit in the last digit.
"""

from fractions import Fraction

import numpy as np

ENOUGH = 5  # round numbers, to show that they were rounded and are not round by chance
FEWEST_BY_HAND = 3  # significant digits
MOST_BY_HAND = 12  # rows
HALF_PLACE = 0.51  # Rounding moves a number by half a place. The rest is for round-off.


def last_places(y: np.ndarray) -> np.ndarray:
    """The place of each number, where a row may have fewer digits than the rest, as by hand."""
    leading, digits = _leading_and_digits(y)
    by_column = _column_exponents(y, leading, digits)
    by_row = _exponents(leading, digits, axis=0, fewest=FEWEST_BY_HAND)
    # Short numbers such as (1, -0.1) are more likely exact than rounded to one digit.
    by_row = np.minimum(by_row, np.minimum(leading.max(axis=0) + 1 - FEWEST_BY_HAND, 0))
    if (
        len(y) == 1
    ):  # Exact numbers grow longer, so a shorter one, as in 1.28125, 1.7119, is rounded.
        is_rounded = (digits < np.maximum.accumulate(digits, axis=1)) & (y.size <= MOST_BY_HAND)
        by_row = np.where(is_rounded, by_row, by_column)
    return 10 ** np.maximum(by_column, by_row)


def column_places(y: np.ndarray) -> np.ndarray:
    """The place of each number, if all those of one equation are printed alike.

    >>> column_places(np.array([[1, 0.998, 0.995], [900, 721.8, 453.1]])).tolist()
    [[0.01, 0.001, 0.001], [0.1, 0.1, 0.1]]
    """
    return 10 ** _column_exponents(y, *_leading_and_digits(y))


def own_places(y: np.ndarray) -> np.ndarray:
    """The place of each number's last decimal, or 1 if it has none."""
    return 10 ** _last_decimal(*_leading_and_digits(y))


def _leading_and_digits(y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The power of ten of each first digit, and the count of digits. Zero has -inf and 0."""
    usable = np.isfinite(y) & (np.abs(y) > 1e-290)  # Smaller ones are too near underflow.
    size = np.where(usable, np.abs(y), 1)
    leading = np.floor(np.log10(size))
    # A float holds 15 digits, and 6e-15 is a few roundings of a mantissa below 10.
    mantissa, digits = size / 10**leading, np.full(y.shape, 15)
    for count in range(14, 0, -1):
        digits[np.abs(mantissa.round(count - 1) - mantissa) < 6e-15] = count
    return np.where(usable, leading, -np.inf), np.where(usable, digits, 0)


def _last_decimal(leading: np.ndarray, digits: np.ndarray) -> np.ndarray:
    return np.where(digits > 0, np.minimum(leading + 1 - digits, 0), 0)


def _exponents(leading: np.ndarray, digits: np.ndarray, axis: int, fewest: int = 0) -> np.ndarray:
    by_decimals = _last_decimal(leading, digits).min(axis, keepdims=True)
    by_digits = leading + 1 - np.maximum(digits.max(axis, keepdims=True), fewest)
    return np.maximum(by_decimals, by_digits)


def _column_exponents(y: np.ndarray, leading: np.ndarray, digits: np.ndarray) -> np.ndarray:
    exponents = _exponents(leading, digits, axis=1)
    has_decimals = (_last_decimal(leading, digits) < 0).any()
    evidence = y.shape[1] if has_decimals else len(np.unique(y[exponents > 0]))
    # 1000 above 999, 998, ... in a table of whole numbers was not rounded to tens.
    return exponents if evidence >= ENOUGH else np.minimum(exponents, 0)


def even_times(t: np.ndarray) -> np.ndarray:
    """The times that were meant: 0.333, 0.667, 1 are thirds. The last step may be shorter."""
    # Summed times drift a little.
    slack = column_places(t[None])[0] * HALF_PLACE + 1e-10 * np.abs(t)
    if len(t) > 2:  # with C's float, t += 0.1 comes to print 22.7001
        steps = np.append(t[0], np.full(len(t) - 1, float(f"{t[1] - t[0]:.5g}")))
        drifting = np.cumsum(steps, dtype=np.float32)
        # The 1e-5 keeps times with few digits from matching by chance.
        if (np.abs(drifting - t) <= np.minimum(slack, 1e-5 * np.abs(t))).all():
            return t[0] + steps[1] * np.arange(len(t))
    for count in (len(t), len(t) - 1):
        if count < 3:
            break
        h = (t[count - 1] - t[0]) / (count - 1)
        # A long table may show 0.25 as 0.3. In a short one, such times may really be uneven.
        most = h / 4 if count > 10 and slack.max() < 0.5 else h / 10
        simple, close = (float(Fraction(h).limit_denominator(n)) for n in (20, 1000))
        for step in (simple, float(f"{h:.6g}"), close, h):
            even = t[0] + step * np.arange(count)
            if (np.abs(even - t[:count]) <= np.minimum(slack[:count], most)).all():
                return np.concatenate([even, t[count:]])
    return t
