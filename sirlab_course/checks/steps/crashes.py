"""What to say about a step that does not return a state at all."""

import inspect
import re
import traceback

import numpy as np

from sirlab_course.checks.causes import CRASH, Cause
from sirlab_course.checks.endless_loops import is_students
from sirlab_course.checks.steps import source_hints
from sirlab_course.checks.steps.recorded_calls import (
    START,
    Run,
    TooManyCalls,
    Trial,
    WrongCall,
    as_numbers,
    joined_lists,
)

# Python's words, and what they mean in a step.
MEANINGS = {
    r"bitwise_xor|for \^": "In Python ^ is not a power. Write ** for that.",
    r"multiply sequence|for \S+ '(list|tuple)' and": (
        "A list or tuple cannot do arithmetic entry by entry. Make it an array: np.array(...)."
    ),
    r"'(float|int|numpy\.\w+)' object is not callable": (
        "Brackets straight after a number or an array try to call it. "
        "Write a product with *, as in h * (k1 + k2)."
    ),
    r"operand.*'function'": "A function is used as a number. To get a slope, call it: f(t, y).",
    r"'function' object is not subscriptable": "Call f with round brackets: f(t, y).",
    r"'float' object is not (subscriptable|iterable)|has no (attribute 'append'|len)": (
        "A step is given one time t, one state y and one number h, and returns the next state. "
        "The loop that stores every step belongs outside it."
    ),
    r"truth value of an array": (
        "`if` and `while` need one number, not an array. Use, say, np.max(np.abs(...))."
    ),
    r"with casting rule": "An integer array cannot hold decimals. Make it with dtype=float.",
    r"operand.*'NoneType'": "Something here is None, as from a function that has no `return`.",
    r"is out of bounds|index out of range": "Positions run from 0 to one less than the length.",
    r"local variable|is not defined": "That name has no value yet when this line runs.",
    r"broadcast together with shapes \(\d+,\) \(\d+,\)": (
        "These differ in length. If one came from lists: there, 2 * k repeats and + joins."
    ),
}
MEANINGS_IN_A_LIBRARY = {
    r"ndarray' object is not callable": (
        "A root finder needs a function of the unknown, such as lambda x: ..., and not its value."
    ),
    r"mismatch between the input and output shape|'NoneType'": (
        "The function given to a root finder must return one number for each equation."
    ),
}


def wrong_signature(step: object, state: str = "y") -> str | None:
    if not callable(step):
        return "Give the function itself, by its name, without calling it."
    try:
        inspect.signature(step).bind("f", "t", "y", "h")
    except ValueError:  # compiled functions do not tell
        return None
    except TypeError:
        names = ", ".join(source_hints.argument_names(step))
        return f"A step takes the arguments (f, t, {state}, h), and yours takes ({names})."
    return None


def is_blank(trial: Trial, run: Run) -> bool:
    """Does the step still have dots, or nothing, where the work should be?"""
    if run.error is not None:
        return isinstance(run.error, NotImplementedError) or "'ellipsis'" in str(run.error)
    if run.returned is None:
        return not run.times and not source_hints.outside_names(trial.function)
    parts = run.returned if isinstance(run.returned, tuple | list) else [run.returned]
    return any(part is ... for part in parts)


def failure(trial: Trial, run: Run) -> str:
    """Why this run has no result."""
    if isinstance(run.error, TooManyCalls):
        return Cause(_too_many_calls(run), "too-many-calls")
    if run.error is None:
        return Cause(_wrong_return(trial, run.returned), "wrong-return")
    return crash_report(run.error)


def crash_report(error: BaseException) -> str:
    """The error, the student's own line, and what the error usually means."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if is_students(frame.filename)]
    place = [f"Line {x.lineno}, in {x.name}: {x.line or ''}".removesuffix(": ") for x in own[-1:]]
    if isinstance(error, WrongCall):
        return Cause("\n".join([str(error), *place]), "wrong-call-of-f")
    meanings = MEANINGS if frames[-1] in own else MEANINGS_IN_A_LIBRARY
    meaning = [text for words, text in meanings.items() if re.search(words, str(error))]
    report = f"Your step stopped with {type(error).__name__}: {str(error)[:300]}"
    return Cause("\n".join([report, *place, *meaning[:1]]), CRASH)


def _too_many_calls(run: Run) -> str:
    count = f"Your step called f over {len(run.times):,} times"
    if np.ptp(run.times) > 3 * START.h:  # The times of one step span about h.
        return f"{count}, at later and later times. It is to take one step, from t to t + h."
    return f"{count}, and was stopped. It is to take one step: look at when its loop ends."


def _wrong_return(trial: Trial, returned: object) -> str:
    state, size = as_numbers(returned), trial.size
    if returned is None and source_hints.prints(trial.function):
        return "Your step prints, but returns nothing. `print` only shows a value: `return` it."
    if returned is None:
        return "Your step returns nothing. End it with `return` and the new state."
    if isinstance(returned, dict) and "x" in returned:
        return "Your step returns the root finder's whole report. The root is its `.x`."
    if state is None and isinstance(returned, tuple | list):
        return f"Your step returns {len(returned)} things, the wrong shape. Return only the new y."
    if state is None:
        return f"Your step returns a {type(returned).__name__}, not {size} numbers like y."
    if state.shape == (size,):
        return "Your step returns nan or inf for ordinary numbers."
    shape = f"y has shape ({size},), but your step returns shape {state.shape}."
    if state.ndim == 2 and min(state.shape) > 1 and size in state.shape:
        return f"{shape} It is to take one step, and return only the new y: one state, not several."
    return f"{shape} It must return one new value for each equation.{joined_lists(returned, size)}"
