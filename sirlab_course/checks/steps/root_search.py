"""Recognising how an implicit step searches for its root, and where it stops."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from sirlab.ode.methods import Step, backward_euler_step, implicit_midpoint_step, trapezoid_step
from sirlab_course.checks.steps.recorded_calls import AT_REST, EASY_ROOT, Case, Trial, steady

# One Newton iteration is not enough for these. Their corrections have opposite signs.
CURVED = [
    Case(lambda t, y: 0.2 - y**2, 0.0, (0.9, 0.7, 0.8), 0.8),
    Case(lambda t, y: y**2 - 0.2, 0.0, (-0.9, -0.7, -0.8), 0.8),
]

# The slope that leads from y to x in each method, so that x = y + h * slope.
SLOPES: dict[Step, Callable[..., np.ndarray]] = {
    backward_euler_step: lambda f, t, y, h, x: f(t + h, x),
    trapezoid_step: lambda f, t, y, h, x: (f(t, y) + f(t + h, x)) / 2,
    implicit_midpoint_step: lambda f, t, y, h, x: f(t + h / 2, (y + x) / 2),
}


def tests_for_convergence(mine: Trial) -> bool:
    """If so, it calls f less often when there is nothing to solve."""
    brief = replace(mine, max_calls=1000)  # The limits on calls in this file only save time.
    return len(brief.run(AT_REST).times) != len(brief.run(CURVED[0]).times)


def stops_early(mine: Trial, right: Trial) -> str | None:
    """Says so if the result is that of a few rounds of Newton's method, or of substitution."""
    if right.function not in SLOPES:
        return None
    counts = [_rounds_taken(mine, right, case, newton=True) for case in CURVED]
    if count := max(counts):
        done = "one Newton iteration" if count == 1 else f"{count} Newton iterations"
        if not all(counts):
            done += f" when its corrections are {'negative' if counts[0] else 'positive'}"
        return (
            f"Your step stops after {done}. That solves the equation only if f is linear. "
            "Repeat until the correction is tiny in absolute value, and then return."
        )
    run = mine.run()
    if tests_for_convergence(mine) or all((x == run.start).all() for x in run.points):
        return None
    # Substitution neither settles nor overflows here, so each round gives another result. The
    # first case tells a first guess from a round, and the second forgives a wrong time.
    rate = 1.05 / _share_of_new_slope(right)
    for f, opening in [
        (lambda t, y: np.cos(t) - rate * y, "Your equation is right, but your step"),
        (lambda t, y: 1 - rate * y, "Your step"),
    ]:
        if count := _rounds_taken(mine, right, Case(f, h=1.0), newton=False):
            return (
                f"{opening} substitutes a guess into the equation a fixed number of times "
                f"({count}), and does not solve it. That makes an explicit method, which diverges "
                "on a stiff problem. Use Newton's method, or a root finder."
            )
    return None


def wrong_unknown(mine: Trial, right: Trial) -> str | None:
    """Says so if x or y has dropped out of the equation, which then has no usual form."""
    case = Case(lambda t, y: 0.7 - y, h=0.6)
    run = mine.run(case)
    if right.function not in SLOPES or not run.worked:
        return None
    if (timed := mine.run()).gives(timed.start, 0):
        return "Your step returns y unchanged. It must return the root of the method's equation."
    slope = SLOPES[right.function](case.f, case.t, run.start, case.h, run.result)
    if np.allclose(run.start + case.h * slope, 0, atol=EASY_ROOT):
        return (
            "You solve 0 = y + h * slope, without the x on the left. A root finder makes its "
            "function 0, so give it x - (y + h * slope)."
        )
    pushed = mine.run(steady(1))
    repeats = np.allclose(pushed.result - pushed.start, len(pushed.times) * AT_REST.h)
    if run.gives(0.7, EASY_ROOT) or (repeats and len(pushed.times) > 2):
        return (
            "The guess stands where the old state y belongs, as when both have the same name. "
            "Keep y fixed, and call the unknown x."
        )
    return None


def _rounds_taken(mine: Trial, right: Trial, case: Case, newton: bool) -> int:
    """How many rounds lead to the step's result, from y or from Euler's guess. 0 if none do."""
    run = replace(mine, max_calls=2000).run(case)
    error = np.abs(run.result - right.run(case).result).max()
    if not 1e-5 < error < np.inf:  # With a smaller error, the search has as good as converged.
        return 0
    for guess in (run.start, run.start + case.h * np.asarray(case.f(case.t, run.start))):
        guesses = _guesses(right, case._replace(y=run.start), guess, newton)
        for count, x in enumerate(islice(guesses, 2 if newton else len(run.times)), 1):
            # Newton's guesses match less closely, since the Jacobian may be a difference quotient.
            if run.gives(x, error / (100 if newton else 1e6)):
                return count
    return 0


def _guesses(right: Trial, case: Case, x: np.ndarray, newton: bool) -> Iterator[np.ndarray]:
    """Each round's guess, in a case whose equations ignore each other."""

    def right_side(x: np.ndarray) -> np.ndarray:
        return case.y + case.h * SLOPES[right.function](*case, x)

    while True:
        derivative = (right_side(x + 1e-6) - right_side(x - 1e-6)) / 2e-6 if newton else 0
        x = x + (right_side(x) - x) / (1 - derivative)
        yield x


def wrong_correction(mine: Trial, right: Trial) -> str | None:
    """Says so if the search is for the right root, but does not move as Newton's method does."""
    rate, h = 3.0, 0.2
    divisor = _divisor(mine, right, Case(lambda t, y: -rate * y, y=(2.0, 3.0, 4.0), h=h))
    share = _share_of_new_slope(right)
    part = share * h * rate
    matrix = "I - h J" if np.isclose(share, 1) else f"I - {share:.3g} h J"
    needed = f"With J the Jacobian of f, Newton's method needs the matrix {matrix}."
    slips = [
        (1, "Substituting again and again diverges on a stiff problem. Use Newton's method."),
        (-1 - part, "Newton's correction has the wrong sign: each guess moves away from the root."),
        (1 - part, f"The Jacobian has the wrong sign in your matrix. {needed}"),
        (1 + share * rate, f"The factor h is missing from your matrix. {needed}"),
        (part, f"The identity I is missing from your matrix. {needed}"),
        (-part, f"The identity I is missing from your matrix, and a sign is wrong. {needed}"),
        (-rate, f"Your matrix is J itself. {needed}"),
    ]
    # The divisor is estimated from a few guesses, so it is allowed to be 2% out.
    return next((text for value, text in slips if np.isclose(divisor, value, rtol=0.02)), None)


def _divisor(mine: Trial, right: Trial, case: Case) -> float:
    """What the search divides the mismatch by on y' = -k y, or nan if that does not show.

    Newton's method divides by the derivative, and arrives at once. With any other divisor each
    move is the last one times 1 - derivative / divisor.
    """
    run, root = replace(mine, max_calls=200).run(case), right.run(case).result[0]
    guesses: list[float] = []
    for x in (point[0] for point in run.points):
        if all(abs(x - earlier) > 1e-3 for earlier in guesses):  # not a nudge for the Jacobian
            guesses.append(x)
    if len(guesses) < 4:  # The ratio needs three guesses after the first.
        return np.nan
    y, (first, second, third) = run.start[0], guesses[1:4]
    ratio = (third - second) / (second - first)
    aim = first + (second - first) / (1 - ratio)
    if not np.isclose(aim, [root, (y + root) / 2], rtol=1e-3).any():  # It seeks another point.
        return np.nan
    derivative = case.h * float(np.asarray(case.f(case.t, run.start))[0]) / (root - y)
    return derivative / (1 - ratio)


def _share_of_new_slope(right: Trial) -> float:
    """How much of the slope comes from x: 1 in backward Euler, and 1/2 in the trapezoid rule."""
    run = right.run(Case(lambda t, y: -y, h=1.0))
    return float(run.start[0] / (run.start[0] - run.result[0]) - 1)
