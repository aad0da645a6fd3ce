"""What a step's code shows. It explains a wrong result, and never makes one wrong."""

import ast
import builtins
import contextlib
import dis
import inspect
import sys
import textwrap
from collections.abc import Iterator
from types import CellType, CodeType, FunctionType

import numpy as np

from sirlab.ode.methods import Step

UNDEFINED = object()


def outside_names(step: Step) -> dict[str, object]:
    """The global variables that the step reads, and their values. Built-ins are left out."""
    if not isinstance(step, FunctionType):
        return {}
    names = [x.argval for code in _codes(step) for x in _named(code, "LOAD_GLOBAL")]
    values = {
        name: step.__globals__.get(name, UNDEFINED)
        for name in names
        if name in step.__globals__ or not hasattr(builtins, name)
    }
    for name, cell in zip(step.__code__.co_freevars, step.__closure__ or ()):
        with contextlib.suppress(ValueError):  # it has no value yet
            values[name] = cell.cell_contents
    return values


def with_values(step: Step, values: dict[str, object]) -> Step:
    """A copy of the step that finds these values under its outside names."""
    assert isinstance(step, FunctionType)
    cells = tuple(
        CellType(values[name]) if name in values else cell
        for name, cell in zip(step.__code__.co_freevars, step.__closure__ or ())
    )
    copy = FunctionType(step.__code__, step.__globals__ | values, None, step.__defaults__, cells)
    copy.__kwdefaults__ = step.__kwdefaults__
    return copy


def argument_names(step: Step) -> list[str]:
    try:
        return list(inspect.signature(step).parameters)
    except (TypeError, ValueError):  # compiled functions do not tell
        return []


def prints(step: Step) -> bool:
    return any({"print", "display"} & set(code.co_names) for code in _codes(step))


def scalar_search(step: Step) -> str:
    """A sentence to add if the step uses one of SciPy's searches for a single unknown."""
    outside = outside_names(step)
    for name in ("newton", "fixed_point"):
        module = str(getattr(outside.get(name), "__module__", "scipy"))  # It may be their own.
        if module.startswith("scipy") and any(name in code.co_names for code in _codes(step)):
            return f" SciPy's `{name}` treats each equation as if it stood alone. Use `root`."
    return ""


def names_for_one_array(step: Step, size: int) -> list[str]:
    """The step's variables, other than y, that are one and the same array at its last call of f."""
    y, variables = np.ones(size), {}

    def f(*arguments: object, **named: object) -> np.ndarray:
        variables.update(sys._getframe(1).f_locals)
        return np.ones(size)

    step(f, 0.0, y, 0.5)
    arrays = [x for x in variables.values() if isinstance(x, np.ndarray) and x is not y]
    groups = ([name for name, x in variables.items() if x is array] for array in arrays)
    names: list[str] = max(groups, key=len, default=[])
    return sorted(names)


def floor_divides(step: Step) -> bool:
    return any("//" in x.argrepr for code in _codes(step) for x in _named(code, "BINARY_OP"))


def loop_that_never_repeats(step: Step) -> int | None:
    """The line of a `for` that nothing jumps back to, since every pass leaves the loop."""
    for code in _codes(step):
        targets = {x.argval for x in _named(code, "JUMP_BACKWARD")}
        for loop in _named(code, "FOR_ITER"):
            # A long loop has an extra instruction, two bytes before it.
            if not targets & {loop.offset, loop.offset - 2} and loop.positions:
                return loop.positions.lineno
    return _while_that_returns(step)


def _while_that_returns(step: Step) -> int | None:
    """Compiled, such a `while` is just an `if`, so it shows only in the source."""
    try:
        lines, first = inspect.getsourcelines(step)
        tree = ast.parse(textwrap.dedent("".join(lines)))
    except (OSError, TypeError, SyntaxError):
        return None
    for loop in ast.walk(tree):
        if not isinstance(loop, ast.While) or not isinstance(loop.body[-1], ast.Return):
            continue
        if not any(isinstance(x, ast.Continue) for x in ast.walk(loop)):
            return first + loop.lineno - 1
    return None


def _named(code: CodeType, operation: str) -> list[dis.Instruction]:
    return [x for x in dis.get_instructions(code) if operation in x.opname]


def _codes(step: Step) -> Iterator[CodeType]:
    """The step's code, and that of the functions defined inside it."""
    waiting = [step.__code__] if isinstance(step, FunctionType) else []
    while waiting:
        yield (code := waiting.pop())
        waiting += [x for x in code.co_consts if isinstance(x, CodeType)]
