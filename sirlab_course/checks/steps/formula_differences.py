"""How a student's formulas differ from the method's, and the likely cause, in words."""

from collections.abc import Iterator

import numpy as np

from sirlab_course.checks.causes import Cause
from sirlab_course.checks.named_methods import capital
from sirlab_course.checks.steps.recorded_calls import ROUND_OFF, ROUNDED_WEIGHT, Trial
from sirlab_course.checks.steps.recover_explicit import Formulas
from sirlab_course.checks.verdict import ordinal

NO_BRACKETS = Cause(
    "h multiplies only one of the slopes. Put brackets round their sum.", "missing-brackets"
)


def equations_stepped_apart(trial: Trial, mine: Formulas) -> str | None:
    """Did each equation get slopes of its own, taken where the others were out of step?"""
    moves = np.abs(mine.weights).sum(axis=(3, 4)) > 0  # [point, equation, slope]
    used = [set(np.flatnonzero(row)) for row in moves[-1]]
    if not all(used):
        return None
    for m, slopes in enumerate(used):
        for other in range(len(used)):
            done = mine.weights[-1, other]
            if used[other] != slopes and any(
                np.allclose(mine.weights[i, other], done) for i in slopes - used[other]
            ):
                late, early = (trial.equations(np.arange(trial.size) == x) for x in (m, other))
                return Cause(
                    f"You update the components in turn, one after another: {late}'s slope "
                    f"is taken with the new value of {early}. "
                    "Find the slopes of all the equations first, and only then move any of them.",
                    "updated-in-turn",
                )
    moved = moves[:-1].any(axis=2)  # [point, equation]
    if moved.any() and moved.sum(axis=1).max() == 1 and moved.any(axis=0).sum() > 1:
        return Cause(
            "You step each equation on its own, with the others frozen at their starting values. "
            "Every trial point must move all the components together.",
            "others-frozen",
        )
    return None


def slopes_by_equation(trial: Trial, mine: Formulas, count: int) -> dict[str, Formulas]:
    """Where each equation uses `count` slopes, but not the same calls of f, the formulas of each.

    A key is such as " for the 3rd (R) equation".
    """
    used = np.transpose(mine.weights.any(axis=(0, 1, 4)))  # [equation, slope]
    if mine.slopes == count or (used.sum(axis=1) != count).any():
        return {}
    renumbered = np.stack([mine.weights[:, :, x, n] for n, x in enumerate(used)], axis=3)
    return {
        f" for {trial.equations((used == x).all(axis=1))}": Formulas(
            renumbered[np.append(x, True)], mine.times[x]
        )
        for x in used
    }


def differences(
    trial: Trial, mine: Formulas, right: Formulas, method: str, whose: str = ""
) -> Iterator[str]:
    """One finding for each formula that differs. Both take the same number of slopes."""
    for i in range(mine.slopes + 1):
        is_result = i == mine.slopes
        slope = f"your {ordinal(i + 1)} slope{whose}"
        subject = "your step returns" if is_result else f"{slope} is taken at"
        theirs = f"{capital(method)} {'returns' if is_result else 'takes it at'}"
        wanted = right.point(i, 0)
        formulas = [mine.point(i, m) for m in range(trial.size)]
        for formula in dict.fromkeys(x for x in formulas if x != wanted):
            only = trial.only_in([x == formula for x in formulas])
            yield f"{capital(only + subject)} {formula}. {theirs} {wanted}."
        if not is_result and mine.time(i) != right.time(i):
            yield f"{capital(subject)} time {mine.time(i)}. {theirs} time {right.time(i)}."


def causes(mine: Formulas, right: Formulas) -> Iterator[str]:
    """What usually lies behind differences of this shape."""
    powers = np.abs(mine.weights).sum(axis=(0, 1, 2, 3)) > 0
    if _lacks_brackets(mine, right):
        yield NO_BRACKETS
    elif powers[0]:
        yield Cause("The factor h is missing, or a fixed number stands in its place.", "h-left-out")
    elif mine.times[:, 1].any():
        yield Cause(
            "A time has a fixed number where a multiple of h belongs.", "h-left-out-of-time"
        )
    if powers[2:4].any():
        yield Cause(
            "h is applied twice, so it is squared. Each slope is to be multiplied by h once.",
            "h-twice",
        )
    if powers[4]:
        yield Cause(
            "A slope is divided by h: look for / h, or / (2 * h) where h / 2 is meant.",
            "divided-by-h",
        )
    others = 1 - np.eye(mine.weights.shape[1])
    if (mine.weights[-1].any(axis=(1, 3))).all():
        yield Cause(
            "The slopes of all the equations are added together. np.sum and np.mean need axis=0.",
            "equations-summed",
        )
        return
    if (mine.weights * others[:, None, :, None]).any():
        yield Cause(
            "One equation uses another's slope: k1[0] is the 1st equation's, k1[1] the 2nd's.",
            "slope-of-another-equation",
        )
        return
    if mine.slopes != right.slopes or powers[0] or powers[2:].any():
        return
    extra = mine.weights - right.weights
    if start := _overwritten(mine, extra):
        yield (
            Cause(
                f"The start y has been overwritten by the point of your {ordinal(start + 1)} "
                "slope. Give that point a name of its own (after x = y, x += ... changes y too).",
                "start-overwritten",
            )
        )
    elif ROUND_OFF < np.abs(extra).max() < ROUNDED_WEIGHT:
        yield Cause(
            "The weights are rounded. Write them as fractions, such as 1/6.", "rounded-constant"
        )
    elif np.abs(extra[-1]).max() > ROUND_OFF:
        yield _wrong_weights(mine.weights[-1], right.weights[-1])


def _lacks_brackets(mine: Formulas, right: Formulas) -> bool:
    """As in h/6 * k1 + 2 * k2 + ... Where only an h is missing, the numbers are still right."""
    if mine.slopes != right.slopes or mine.weights[:-1, ..., 0].any():
        return False
    bare, with_h = mine.weights[-1, 0, :, 0, :2].T
    is_split = np.count_nonzero(with_h) == 1 and np.array_equal(bare == 0, with_h != 0)
    return is_split and bare.any() and not np.allclose(bare + with_h, right.weights[-1, 0, :, 0, 1])


def _wrong_weights(mine: np.ndarray, right: np.ndarray) -> str:
    if np.allclose(np.abs(mine), np.abs(right)):
        return Cause("A sign is wrong in the result.", "sign")
    total = max(mine.sum(axis=(1, 2, 3)), key=lambda x: abs(x - 1))
    if abs(total) < ROUND_OFF and not mine.any(axis=(1, 2, 3)).all():
        return Cause("No slope is added there, so the old value comes back.", "no-slope-added")
    if abs(total - 1) > ROUND_OFF:
        return Cause(
            f"The weights are wrong: they add up to {total:.4g}, and must add up to 1.",
            "wrong-weights",
        )
    return Cause("The weights are wrong.", "wrong-weights")


def _overwritten(mine: Formulas, extra: np.ndarray) -> int | None:
    """The trial point that a later formula sets out from, in place of y."""
    for i in range(1, mine.slopes):
        trial = mine.weights[i]
        if trial.any() and np.allclose(extra[i + 1], trial) and np.abs(extra[-1]).max() > ROUND_OFF:
            return i
    last = mine.weights[-2]
    return mine.slopes - 1 if last.any() and np.allclose(extra[-1], last) else None
