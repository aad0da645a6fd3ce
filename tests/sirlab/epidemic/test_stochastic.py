from collections import defaultdict

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.stats import binom, chisquare

from sirlab import SIR, gillespie


def final_size_distribution(model, S0, I0):
    """Push probability through the states (S, I), one event at a time."""
    chance, ends = {(S0, I0): 1.0}, np.zeros(S0 + 1)
    while chance:
        following = defaultdict(float)
        for (S, I), p in chance.items():
            infection = model.beta * S / (model.beta * S + model.gamma * model.N)
            if I == 0:
                ends[S] += p
            elif S:
                following[S - 1, I + 1] += p * infection
            if I:
                following[S, I - 1] += p * (1 - infection)
        chance = following
    return ends


def test_final_sizes_follow_the_exact_distribution():
    model = SIR(2, 1, 10)
    S = gillespie(model, [9, 1, 0], [1000], runs=20_000, seed=1).y[0, :, 0]
    assert chisquare(np.bincount(S), 20_000 * final_size_distribution(model, 9, 1)).pvalue > 0.01


def test_the_clock_is_right():
    I = gillespie(SIR(0, 0.3, 4, omega=0.2), [0, 4, 0], [2], runs=10_000, seed=2).y[1, :, 0]
    assert chisquare(np.bincount(I), 10_000 * binom.pmf(range(5), 4, np.exp(-1))).pvalue > 0.01


def test_births_and_deaths_have_the_right_means():
    y = gillespie(SIR(0, 0, 20, mu=1, p=0.25), [0, 20, 0], [1], runs=4000, seed=3).y[..., 0]
    born = 20 * (1 - np.exp(-1))
    assert y.mean(axis=1) == pytest.approx([0.75 * born, 20 - born, 0.25 * born], abs=0.15)


def test_seeded():
    a, b, c = (gillespie(SIR(2, 1, 50), [45, 5, 0], range(9), runs=3, seed=s).y for s in (1, 1, 2))
    assert_array_equal(a, b)
    assert (a != c).any() and a.shape == (3, 3, 9) and a[:, 0, 0].tolist() == [45, 5, 0]


def test_refuses_only_what_it_cannot_finish():
    with pytest.raises(ValueError, match="events"):
        gillespie(SIR(0.25, 0.1, 8e9), [8e9 - 1, 1, 0], [400])
    assert gillespie(SIR(0.05, 0.1, 8e9), [8e9 - 1, 1, 0], [4000], seed=0).y[1, 0, 0] == 0
    with pytest.raises(ValueError, match="whole people"):
        gillespie(SIR(2, 1), [0.99, 0.01, 0], [1])
