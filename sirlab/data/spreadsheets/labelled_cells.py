"""Finding the numbers in a model that deserve a labelled cell."""

import copy
import inspect
from collections.abc import Iterator
from dataclasses import fields
from functools import partial
from numbers import Real
from types import CellType, CodeType, FunctionType

from sirlab.data.spreadsheets.cell_formula import Formula
from sirlab.epidemic.model import SIR
from sirlab.ode.error_messages import is_ours
from sirlab.ode.methods import Model


class Parameters:
    """Makes a copy of f in which each named number is a reference to a cell."""

    def __init__(self) -> None:
        self.found: list[tuple[str, float]] = []
        self._copies: dict[Model, Model] = {}

    def cell(self, name: str, value: float) -> Formula:
        """Its text is a mark such as {p[2]}, since only the ones that are used get a cell."""
        if (name, value) not in self.found:
            self.found.append((name, value))
        return Formula(f"{{p[{self.found.index((name, value))}]}}", value)

    def live(self, f: Model, args: tuple[object, ...]) -> Model:
        """f(t, y), with cells for args, defaults, and the numbers that it takes from outside."""
        options = {}
        if isinstance(f, partial) and not f.args:
            options, f = f.keywords, f.func
        call = inspect.signature(f).bind("t", "y", *args, **options)
        call.apply_defaults()
        for name in list(call.arguments)[2:]:
            call.arguments[name] = self._replaced(name, call.arguments[name])
        copied = self._replaced("f", f)
        return lambda t, y: copied(t, y, *call.args[2:], **call.kwargs)  # type: ignore[operator]

    def _replaced(self, name: str, x: object) -> object:
        if isinstance(x, Real) and not isinstance(x, bool) and name != "pi":
            return self.cell(name, float(x))
        if type(x) in (list, tuple) and isinstance(x, list | tuple):
            return type(x)(self._replaced(f"{name}[{i}]", item) for i, item in enumerate(x))
        if type(x) is dict:
            return {key: self._replaced(str(key), item) for key, item in x.items()}
        if isinstance(x, SIR):
            return self._model(x)
        if isinstance(x, FunctionType) and not _is_from_a_library(x):
            return self._copies.get(x) or self._function(x)
        return x

    def _model(self, model: SIR) -> SIR:
        """Rates that are switched off stay out of the formulas."""
        copied, unused = copy.copy(model), {"mu", "p"} if not model.has_births else set()
        unused |= {"omega"} if model.omega == 0 else set()
        rates = {field.name: getattr(model, field.name) for field in fields(model)}
        live = {name: x if name in unused else self._replaced(name, x) for name, x in rates.items()}
        vars(copied).clear()  # of what it had worked out from the plain numbers
        vars(copied).update(live, has_births=model.has_births)
        return copied

    def _function(self, f: FunctionType) -> Model:
        outside, cells = dict(f.__globals__), tuple(CellType() for _ in f.__closure__ or ())
        copied = self._copies[f] = FunctionType(f.__code__, outside, None, f.__defaults__, cells)
        copied.__kwdefaults__ = f.__kwdefaults__
        for name in _names_in(f.__code__):
            if name in f.__globals__:
                outside[name] = self._replaced(name, f.__globals__[name])
        for name, cell, original in zip(f.__code__.co_freevars, cells, f.__closure__ or ()):
            cell.cell_contents = self._replaced(name, original.cell_contents)
        return copied


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names_in(inner)


def _is_from_a_library(f: FunctionType) -> bool:
    return str(f.__module__).partition(".")[0] in ("numpy", "scipy") or is_ours(f.__module__)
