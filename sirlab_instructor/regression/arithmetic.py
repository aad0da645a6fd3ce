"""The worked arithmetic in a text, such as 0.2 × 198 = 39.6. It is read, and never run."""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any

EQUALS = r"=|\\approx|≈"
OPERATIONS: dict[Any, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "ln": math.log,
    "log": math.log,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
}
GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
AS_PYTHON = {
    r"\{,\}|(?<=\d)(,|\\,)(?=\d{3})": "",
    r"\\left|\\right|\\[bB]igg?[lr]?|\\[,;! ]|&": " ",
    r"\\[td]?frac(\d)(\d)": r"(\1/\2)",
    rf"\\[td]?frac{GROUP}{GROUP}": r"((\1)/(\2))",
    r"\\times|\\cdot|×": "*",
    r"−": "-",
    r"\\?%": "*0.01",
    r"\\(ln|log|exp|sin|cos)\s*([\d.]+)": r"\1(\2)",
    r"\^": "**",
    r"[{\[]": "(",
    r"[}\]]": ")",
    r"\\": "",
    r"([\d)])\s*(?=\(|[a-z])": r"\1*",
}


def worked_out(markdown: str, start: int) -> tuple[str, float] | None:
    """The arithmetic that the number at this place is said to equal, and its value."""
    sign = re.search(rf"(?:{EQUALS})[\s&]*[-−]?$", markdown[:start])
    if not sign:
        return None
    before = markdown[: sign.start()].rstrip("& \n")
    tex = re.split(rf"{EQUALS}|\\\\|\\q?quad|[$:;\n]|, ", before)[-1].strip()
    tex = re.sub(r"^(?:[A-Za-z]{2,} |[a] )+", "", tex)  # the words before it, outside a formula
    code = tex
    for pattern, replacement in AS_PYTHON.items():
        code = re.sub(pattern, replacement, code)
    try:
        tree = ast.parse(code.strip(), mode="eval").body
        is_number = isinstance(getattr(tree, "operand", tree), ast.Constant)
        value = _value(tree)
    except (SyntaxError, LookupError, ArithmeticError, ValueError, TypeError, RecursionError):
        return None
    return None if is_number or not math.isfinite(value) else (tex, value)


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.Name(id=name):
            return {"e": math.e, "pi": math.pi}[name]
        case ast.BinOp(left=left, op=op, right=right):
            return OPERATIONS[type(op)](_value(left), _value(right))
        case ast.UnaryOp(op=op, operand=operand):
            return OPERATIONS[type(op)](_value(operand))
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            return FUNCTIONS[name](_value(argument))
    raise ValueError("It is not arithmetic.")
