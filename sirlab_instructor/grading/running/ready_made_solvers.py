"""Inside a kernel: ready-made solvers that give wrong results when a student's code names them.

An answer that passes its tests all the same is the student's own, whatever it was compared with.
A solver is known by its value, so no alias or helper hides it. One that a test passes in as an
argument is left alone, unless it stands under the name of an answer.
"""

import ast
import builtins
import dataclasses
import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from sirlab.ode.error_messages import is_ours
from sirlab.ode.methods import TABLE
from sirlab_instructor.grading.code_analysis import assigned

OURS = {
    *("solve", "solve_adaptive", "reference_solution", "true_states", "worksheet"),
    *(method.step.__name__ for method in TABLE),
    *("embedded_step", "solve_for_result"),
}
SCIPYS = ("scipy.integrate", "scipy.optimize")
# Code that reaches a solver has one of these words, or a name that its set-up cell imported.
SIGNS = OURS | {"scipy", "METHODS", "TABLE", "as_step", "as_method", "getattr"}
ALLOWED: set[str] = set()


class LookupWrapper(ast.NodeTransformer):
    """Passes every value that a cell looks up through `wrong_if_solver`."""

    def __init__(self) -> None:
        self.own: set[str] = set()

    def visit_Module(self, node: ast.Module) -> ast.AST:
        self.own = assigned(list(ast.walk(node)))
        return ast.fix_missing_locations(self.generic_visit(node))

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.pattern):  # `case` allows no calls
            return node
        node = super().visit(node)
        if not isinstance(node, ast.Name | ast.Attribute | ast.Subscript | ast.Call):
            return node
        is_own = isinstance(node, ast.Name) and node.id in self.own
        if is_own or isinstance(getattr(node, "ctx", None), ast.Store | ast.Del):
            return node
        return ast.copy_location(
            ast.Call(ast.Name("_wrong_if_solver", ast.Load()), [node], []), node
        )


LOOKUP_WRAPPER = LookupWrapper()


def disable_solvers(is_students: bool, allowed: tuple[str, ...], answers: list[str]) -> None:
    """Call it before each cell. Only a student's cell gets the wrong results."""
    shell: Any = get_ipython()
    vars(builtins)["_wrong_if_solver"] = wrong_if_solver
    shell.ast_transformers = [LOOKUP_WRAPPER] if is_students else []
    ALLOWED.update(allowed)
    for name in shell.user_ns.keys() & answers:  # as after `import midpoint_step as my_step`
        shell.user_ns[name] = wrong_if_solver(shell.user_ns[name])


def wrong_if_solver(value: Any) -> Any:
    if not callable(value) or not _is_solver(value):
        return value

    @functools.wraps(value, updated=())
    def solver(*arguments: Any, **options: Any) -> Any:
        if value.__name__ == "reference_solution":  # It takes an SIR, and no other f.
            solution = value(*arguments, **options)
            return dataclasses.replace(solution, y=0.7 * solution.y)
        if arguments:
            return value(_wrong(arguments[0]), *arguments[1:], **options)
        f = next((key for key in ("f", "fun", "func") if key in options), None)
        return value(**options | ({f: _wrong(options[f])} if f else {}))

    solver.__module__ = __name__  # so that it is not wrapped twice
    return solver


def _is_solver(value: Callable[..., Any]) -> bool:
    module, name = str(getattr(value, "__module__", "")), str(getattr(value, "__qualname__", ""))
    if module == __name__ or name in ALLOWED or not name.isidentifier():
        return False
    return module.startswith(SCIPYS) or (is_ours(module) and name in OURS)


def _wrong(f: Any) -> Any:
    if not callable(f):
        return f
    return lambda *arguments, **options: 0.7 * np.asarray(f(*arguments, **options)) + 0.1
