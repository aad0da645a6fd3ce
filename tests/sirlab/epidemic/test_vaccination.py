import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sirlab import SIR, doses_needed, final_state, herd_threshold

MODEL, Y0 = SIR(0.2, 0.1, 1000), [999, 1, 0]


def test_the_school():
    assert (doses_needed(MODEL, Y0), doses_needed(MODEL, Y0, 0.9)) == (499, 555)
    assert doses_needed(SIR(0.16, 0.12, 1000), Y0) == 249
    assert 500 - final_state(MODEL, [500, 1, 499])[0] == pytest.approx(30.96, abs=0.005)
    with pytest.raises(ValueError, match="No number of doses"):
        doses_needed(MODEL, Y0, 0.4)


@given(st.integers(1, 99), st.integers(30, 99), st.sampled_from([100, 1000, 8 * 10**9]))
def test_doses_against_exact_arithmetic(beta, gamma, N):
    exact = math.ceil((N - 1 - Fraction(N * gamma, beta)) / Fraction(4, 5))
    assert doses_needed(SIR(beta / 100, gamma / 100, N), [N - 1, 1, 0], 0.8) == max(exact, 0)


def test_threshold():
    assert [herd_threshold(SIR(beta, 1)) for beta in (0, 0.5, 1, 4)] == [0, 0, 0, 0.75]
    assert herd_threshold(SIR(1, 0)) == 1
    assert herd_threshold(MODEL, 0) == math.inf
    with pytest.raises(ValueError, match="efficacy"):
        herd_threshold(MODEL, 90)
