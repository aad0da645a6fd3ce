"""Programs that are nearly right must lose the marks, and the check should say why."""

import pytest
from refresh import SOURCES, read

from sirlab import homework

# The assignment, text in its solution, a slip in that text, and a word of the feedback.
# With no word, only the hidden tests see the slip.
SLIPS = [
    (1, "    return [-infections", "    [-infections", "without `return`"),
    (2, "new[1] >= level", "new[1] > level", "exactly on the level"),
    (2, "    return np.inf", "", "without `return`"),
    (3, "round(end / h)", "int(end / h) + 1", "cases 2 and 3"),
    (3, "round(end / h)", "int(np.ceil(end / h))", "too many in case 2"),
    (4, "<= d1 / d2 <=", "<= abs(d1 / d2) <=", "alternate"),
    (4, " <= 2 ** (p + 0.5)", "", "upper bound"),
    (4, "if shows_order and", "if d2 != 0 and", "Test the order"),
    (4, "abs(d2) / (2**p - 1)", "abs(d2) / (2 * p - 1)", None),
    (5, "surplus > efficacy * S0", "surplus > efficacy * S0 * sum(y0) / (S0 + immune)", None),
    (5, "return int(np.ceil(surplus", "return int(1 + (surplus", None),
    (5, '"rk4", h=0.1', '"rk4", h=1', None),
]


@pytest.mark.parametrize(("number", "right", "wrong", "word"), SLIPS)
def test_a_near_miss_fails(number, right, wrong, word):
    cells = [c.source for c in read(SOURCES[number - 1]).cells if c.cell_type == "code"]
    (place,) = [i for i, source in enumerate(cells) if right in source]
    answer, test = cells[place : place + 2]
    names = {"my": homework.problem(f"hw{number}", "")}
    exec("import numpy as np, sirlab", names)
    exec(answer + "\n" + test, names)

    exec(answer.replace(right, wrong), names)
    with pytest.raises(AssertionError):
        exec(test, names)
    if word:
        visible_check = test.partition("### BEGIN")[0].splitlines()[-1]
        assert word in eval(visible_check, names).message
