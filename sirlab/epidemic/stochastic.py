"""Epidemics among whole people, one chance event at a time (Gillespie, 1977)."""

import math
import random
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.model import SIR
from sirlab.epidemic.plain_floats import Run, for_each_run
from sirlab.epidemic.runs import checked_start
from sirlab.ode.arguments import as_count, as_times
from sirlab.ode.solution import Solution, require_storable

MAX_EVENTS = 1e8  # about a minute


def gillespie(
    model: SIR,
    y0: ArrayLike,
    t: ArrayLike,
    *,
    runs: int = 1,
    seed: int | np.random.Generator | None = None,
) -> Solution:
    """Exact random runs from y0 at time 0, seen at the times t: y has shape (3, runs, times).

    The model's rates become chances per unit of time. They must be constant, and y0 must count
    whole people. The same whole-number seed gives the same runs on every machine.

    >>> sol = gillespie(SIR(0.2, 0.1, N=1000), [999, 1, 0], [0, 400], runs=5, seed=1)
    >>> sol.y.shape, set(sol.y.sum(axis=0).flat) == {1000}
    ((3, 5, 2), True)
    """
    start = checked_start("gillespie", model, y0)
    times, runs = as_times("t", t), as_count("runs", runs)
    run = _single_run(model, start)
    if times[0] < 0 or (np.diff(times) < 0).any():
        raise ValueError("t must be in rising order from time 0 on, since y0 is the state then.")
    require_storable(3 * runs * len(times))
    # Starting a run takes time too, which is counted as 10 events.
    if (events := runs * (_expected_events(run, times[-1]) + 10)) > MAX_EVENTS:
        raise ValueError(
            f"{runs:,} runs with N = {run.N:,.0f} could take {np.ceil(events):,.0f} events, and "
            f"the limit is {MAX_EVENTS:,.0f}. Use fewer runs or people; solve suits a large N."
        )
    if isinstance(seed, np.random.Generator):
        seed = int(seed.integers(2**63))
    chance = random.Random(int(seed) if isinstance(seed, np.integer) else seed)
    y, seen = np.empty((runs, len(times), 3), int), times.tolist()
    for i in range(runs):
        y[i] = _one_run(run, seen, chance.random)
    return Solution(times, y.transpose(2, 0, 1), 0, model.names)


def _one_run(
    run: Run, times: list[float], uniform: Callable[[], float]
) -> list[tuple[float, float, float]]:
    S, I, R, beta, removal, N, mu, p = run
    now, seen, upcoming = 0.0, [], times[0]
    while True:
        # Lay the rates end to end. Their total sets the wait, and their shares pick the event.
        infection = beta * S * I / N
        illness = infection + removal * I
        total = illness + mu * (N + S + I + R)
        now += -math.log(1 - uniform()) / total if total else math.inf
        while upcoming < now:
            seen.append((S, I, R))
            if len(seen) == len(times):
                return seen
            upcoming = times[len(seen)]
        pick = uniform() * total
        if pick < infection:
            S, I = S - 1, I + 1
        elif pick < illness:
            I, R = I - 1, R + 1
        else:
            S, I, R = _birth_or_death(S, I, R, (pick - illness) / mu, N, p)


def _birth_or_death(
    S: float, I: float, R: float, pick: float, N: float, p: float
) -> tuple[float, ...]:
    if pick < S + I + R:
        return (S - 1, I, R) if pick < S else (S, I - 1, R) if pick < S + I else (S, I, R - 1)
    return (S, I, R + 1) if pick - (S + I + R) < p * N else (S + 1, I, R)


def _single_run(model: SIR, y0: np.ndarray) -> Run:
    values = for_each_run(lambda run: run, model.rates, y0)
    if values.ndim > 1:
        raise ValueError("gillespie takes single numbers for y0 and the rates. Use runs= for many.")
    if np.abs(y0 - y0.round()).max() > 1e-6:  # This allows for round-off in a share times N.
        raise ValueError(
            f"gillespie counts whole people, but y0 is {y0.tolist()}. Give N and y0 as head counts."
        )
    return Run(*y0.round().tolist(), *values[3:].tolist())


def _expected_events(run: Run, end: float) -> float:
    """An upper bound: each person falls ill once, and I grows no faster than at first."""
    births = run.mu * max(run.N, run.S + run.I + run.R) * end
    everyone = 2 * run.S + run.I + 4 * births
    if run.mu:
        return everyone
    spread = run.beta * run.S / run.N
    growth = (spread - run.removal) * end
    # The cap of 100 keeps the exponential from overflowing.
    days_ill = run.I * end * (math.expm1(min(growth, 100)) / growth if growth else 1)
    return min(everyone, (spread + run.removal) * days_ill)
