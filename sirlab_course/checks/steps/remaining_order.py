"""The order that a faulty step is left with."""

import numpy as np

from sirlab.ode.methods import rk4_step
from sirlab.ode.tableau import Tableau, tableau
from sirlab_course.checks.steps.recorded_calls import START, Trial, sample


def tableau_or_none(trial: Trial) -> Tableau | None:
    try:
        return tableau(trial.step)
    except Exception:  # a faulty step may fail in any way on the probe's numbers
        return None


def order_left(mine: Trial, right: Trial) -> list[str]:
    """A sentence, or none if no order shows, or if both steps have order 1."""
    order, steady = _orders(mine)
    if order is None or (order == 1 and _orders(right)[0] == 1):
        return []
    cost = f"has order {order}" if order else "has order 0: shorter steps do not cure the error"
    text = f"As written, the method {cost}."
    if steady is not None and steady > order:
        text += " With constant rates you would not notice, since f then ignores t."
    return [text]


def _orders(trial: Trial) -> tuple[int | None, int | None]:
    """For any f, and for one that ignores t."""
    if found := tableau_or_none(trial):
        return found.order, Tableau(found.A, found.b, found.A.sum(axis=1)).order
    return _measured_order(trial, 1), _measured_order(trial, 0)


def _measured_order(trial: Trial, pace: float) -> int | None:
    """From the error of one step, which is like h^(order + 1). With pace 0, f ignores t."""

    def f(t: float, y: np.ndarray) -> np.ndarray:
        return sample(pace * t, y)

    errors = []
    for h in (0.016, 0.008, 0.004):
        run = trial.run(START._replace(f=f, h=h))
        truth = run.start
        for i in range(8):
            truth = rk4_step(f, START.t + i * h / 8, truth, h / 8)
        errors.append(np.abs(run.result - truth).max() + 1e-17)  # This avoids log(0).
    powers = -np.diff(np.log2(errors))
    if not np.abs(powers - powers[-1].round()).max() < 0.3:  # Nearer to 0.5, the order is unclear.
        return None
    return max(round(powers[-1]) - 1, 0)
