"""The formulas inside a step, right or wrong, recovered by calling it.

`tableau` assumes that all equations are treated alike and that every slope is multiplied by h.
A faulty step need do neither, so here each slope of each equation is probed at several h.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from sirlab.ode import probe
from sirlab.ode.methods import Step
from sirlab_course.checks.steps.recorded_calls import ROUND_OFF

POWERS = np.array([0, 1, 2, 3, -1])  # of h
FACTORS = ["", "h ", "h² ", "h³ ", "(1/h) "]
STEPS = np.array([0.25, 0.5, 1, 2, 4])  # one value of h for each power


@dataclass(frozen=True)
class Formulas:
    """Row i is the point where slope i is taken. The last row is the result.

    weights[i, m, j, n, p]: how much of h^POWERS[p] k_j of equation n goes into equation m
    times[i]: the multiples of t, and of each power of h, in the time of slope i
    """

    weights: np.ndarray
    times: np.ndarray

    @property
    def slopes(self) -> int:
        return len(self.times)

    def point(self, i: int, m: int) -> str:
        """Such as "y + h (k1 + k2)/2"."""
        text = "y"
        for p in range(len(STEPS)):
            terms = {
                f"k{j + 1}" + (f"[{n}]" if n != m else ""): self.weights[i, m, j, n, p]
                for j, n in zip(*np.nonzero(self.weights[i, m, :, :, p]))
            }
            text += signed_sum(terms, FACTORS[p])
        return text.replace("+ -", "- ")

    def time(self, i: int) -> str:
        """Such as "t + h/2"."""
        return time_text(*self.times[i])


def time_text(of_t: float, constant: float, *of_h: float) -> str:
    text = signed_sum({"t": of_t}) + (f" + {constant:g}" if constant else "")
    text += "".join(signed_sum({name.strip(): x}) for name, x in zip(FACTORS[1:], of_h))
    return text.removeprefix(" + ").replace("+ -", "- ").strip() or "0"


def find_formulas(step: Step, stages: list[int], size: int) -> Formulas:
    """Raises NotExplicit if the step is not made of weighted sums of its slopes."""
    count = max(stages) + 1
    units = np.eye(count * size).reshape(-1, count, size)

    def replay(slopes: np.ndarray, t: float, y: np.ndarray | float, h: float) -> probe.Trace:
        return probe.replay(step, stages, slopes, t, y, h, size)

    points = [[replay(slopes, 0.0, 0.0, h).points for slopes in units] for h in STEPS]
    weights = _in_powers_of_h(np.array(points)).reshape(len(STEPS), count, size, count + 1, size)
    of_h = _in_powers_of_h(np.array([replay(0 * units[0], 0.0, 0.0, h).times for h in STEPS]))
    of_t = replay(0 * units[0], 1.0, 0.0, 1.0).times - replay(0 * units[0], 0.0, 0.0, 1.0).times
    found = Formulas(weights.transpose(3, 4, 1, 2, 0), np.column_stack([of_t.round(12), *of_h]))

    # The formulas must also predict a step with other slopes, and another t, y and h.
    slopes = np.sin(1 + np.arange(count * size)).reshape(count, size)
    y = np.cos(np.arange(size))
    for t, start, h, reason in [
        (0.0, 0 * y, 1.0, "it does not just add up slopes (is one squared, say, or rounded?)"),
        (0.0, y, 1.0, "what it adds to y depends on y itself, and not only on the slopes"),
        (0.0, y, 0.3, "it does not multiply its slopes by h or a power of h"),
        (0.7, y, 0.3, "the time t goes into its sums, where only h and the slopes belong"),
    ]:
        run = replay(slopes, t, start, h)
        predicted = start + np.einsum("imjnp,jn,p", found.weights, slopes, h**POWERS)
        # Weights under ROUND_OFF were dropped.
        if not np.allclose(run.points, predicted, atol=1e-8):
            raise probe.NotExplicit(reason)
    if not np.allclose(run.times, found.times @ [t, *h**POWERS], atol=1e-8):
        raise probe.NotExplicit("the times of its slopes are not t plus multiples of h")
    return found


def _in_powers_of_h(values: np.ndarray) -> np.ndarray:
    parts = np.linalg.solve(STEPS[:, None] ** POWERS, values.reshape(len(STEPS), -1))
    return np.where(np.abs(parts) < ROUND_OFF, 0, parts).reshape(values.shape)


def signed_sum(terms: dict[str, float], factor: str = "") -> str:
    """Such as " + h (k1 + 2 k2)/3", over a common denominator if the weights are simple."""
    terms = {name: x for name, x in terms.items() if x}
    if not terms:
        return ""
    sign = -1 if all(x < 0 for x in terms.values()) else 1
    # A denominator above 100 is harder to read than decimals.
    common = math.lcm(*(Fraction(x).limit_denominator(100).denominator for x in terms.values()))
    if common > 100 or any(abs(x * common - round(x * common)) > ROUND_OFF for x in terms.values()):
        common = 1
    parts = [f"{sign * x * common:.9g} {name}" for name, x in terms.items()]
    body = " + ".join(part.removeprefix("1 ") for part in parts).replace("+ -1 ", "- ")
    body = re.sub("^-1 ", "-", body.replace("+ -", "- "))
    if len(terms) > 1 and (factor or common > 1 or sign < 0):
        body = f"({body})"
    elif len(terms) == 1 and " " in body:  # 2 h k1, not h 2 k1
        body, factor = body.replace(" ", f" {factor}", 1), ""
    return f" {'-' if sign < 0 else '+'} {factor}{body}" + (f"/{common}" if common > 1 else "")
