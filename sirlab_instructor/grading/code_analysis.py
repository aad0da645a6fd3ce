"""What can be told about a cell's code without running it."""

import ast
import re
import threading
import warnings
from functools import lru_cache

from IPython.core.inputtransformer2 import TransformerManager

COMMENT_OR_STRING = re.compile(
    r"""#.*|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
)
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
SCOPES = (*DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
PARSING = threading.Lock()  # warning filters belong to the whole process


@lru_cache(maxsize=2000)
def parse(code: str) -> ast.Module | None:
    """None for a syntax error. IPython's % and ! lines are allowed."""
    with PARSING, warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(TransformerManager().transform_cell(code))
        except Exception:  # the transformer has errors of its own
            return None


def without_prose(code: str) -> str:
    """The code with no comments and no strings of several lines."""

    def kept(match: re.Match[str]) -> str:
        return "" if match[0].startswith("#") or "\n" in match[0] else match[0]

    return COMMENT_OR_STRING.sub(kept, code)


def words(code: str) -> set[str]:
    return set(re.findall(r"\w+", without_prose(code)))


def defined(code: str) -> set[str]:
    """The names that it leaves for later cells, apart from those that it imports."""
    names: set[str] = set()
    nodes: list[ast.AST] = [parse(code) or ast.Pass()]
    while nodes:
        node = nodes.pop()
        if isinstance(node, DEFINITIONS):
            names.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        if not isinstance(node, SCOPES):
            nodes += ast.iter_child_nodes(node)
    return names


def imported(code: str) -> set[str]:
    aliases = [node for node in _nodes(code) if isinstance(node, ast.alias)]
    return {(alias.asname or alias.name).partition(".")[0] for alias in aliases}


def functions(code: str) -> set[str]:
    nodes = _nodes(code)
    named = [x for x in nodes if isinstance(x, ast.Assign) and isinstance(x.value, ast.Lambda)]
    return {x.name for x in nodes if isinstance(x, DEFINITIONS)} | {
        target.id for x in named for target in x.targets if isinstance(target, ast.Name)
    }


def needed(code: str) -> set[str]:
    """The names that it takes from other cells."""
    nodes = _nodes(code)
    read = {x.id for x in nodes if isinstance(x, ast.Name)}
    return read - assigned(nodes) - functions(code) - imported(code)


def assigned(nodes: list[ast.AST]) -> set[str]:
    """The variables and parameters among these nodes."""
    stored = {x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)}
    return stored | {x.arg for x in nodes if isinstance(x, ast.arg)}


def _nodes(code: str) -> list[ast.AST]:
    return list(ast.walk(parse(code) or ast.Pass()))
