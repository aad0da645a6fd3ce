"""A program written against a release keeps working."""

import argparse
import inspect
import json
import pkgutil
import runpy
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
import sympy as sp

import sirlab
from sirlab import check, homework
from sirlab.course.cli import main

DATA = Path(__file__).parent / "data"


def pinned(name):
    """What each release that has this file holds in it."""
    paths = sorted(DATA.glob(f"*/{name}.json"))
    assert paths, name
    return {path.parent.name: json.loads(path.read_text("utf-8")) for path in paths}


def entries(name):
    return [
        pytest.param(key, value, id=f"{release}-{key}")
        for release, content in pinned(name).items()
        for key, value in content.items()
    ]


def command_lines(program):
    return [line for commands in pinned("commands").values() for line in commands[program]]


NAMES = pinned("names")
MODULES = sorted({(release, x.partition(":")[0]) for release in NAMES for x in NAMES[release]})


def without_additions(function, released):
    """Its signature, less the parameters that no released call can notice."""
    signature = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    known = {word.partition("=")[0].strip(" *") for word in released[1:-1].split(",")}
    last_in_order = max(
        (i for i, p in enumerate(parameters) if p.name in known and p.kind != p.KEYWORD_ONLY),
        default=-1,
    )
    kept = [
        p
        for i, p in enumerate(parameters)
        if p.name in known
        or p.default is p.empty
        or (i < last_in_order and p.kind != p.KEYWORD_ONLY)
    ]
    return str(inspect.Signature(kept))


def test_a_new_parameter_is_allowed_only_where_no_call_can_notice():
    released = "(a, b=1)"
    assert without_additions(lambda a, b=1, c=2, *, d=3: 0, released) == released
    for changed in (lambda a, c=2, b=1: 0, lambda a, b=2: 0, lambda a, b=1, *, d: 0, lambda a: 0):
        assert without_additions(changed, released) != released


@pytest.mark.parametrize(("release", "module"), MODULES)
def test_names_and_signatures(release, module):
    for path, released in NAMES[release].items():
        if path.startswith(f"{module}:"):
            found = pkgutil.resolve_name(path)
            assert not released or without_additions(found, released) == released, path


@pytest.mark.parametrize("name", ["", ".check", ".explore", ".homework", ".plot", ".symbolic"])
@pytest.mark.parametrize("release", NAMES)
def test_a_star_import_loses_nothing(release, name):
    paths = [path.partition(":") for path in NAMES[release]]
    released = {x for module, _, x in paths if module == f"sirlab{name}" and "." not in x}
    assert released <= set(import_module(f"sirlab{name}").__all__)


@pytest.mark.parametrize(("call", "attributes"), entries("attributes"))
def test_a_result_keeps_its_attributes(call, attributes):
    result = eval(call, {"sirlab": sirlab})
    assert [name for name in attributes if not hasattr(result, name)] == []


class Accepted(Exception):
    """The command line was understood."""


@pytest.fixture
def parse_only(monkeypatch):
    """Stop a command once it has read its arguments. Those that it refuses raise SystemExit."""
    parse = argparse.ArgumentParser.parse_args

    def parse_and_stop(*arguments, **options):
        parse(*arguments, **options)
        raise Accepted

    monkeypatch.setattr(argparse.ArgumentParser, "parse_args", parse_and_stop)


@pytest.mark.parametrize("line", command_lines("sirlab"))
def test_a_command_keeps_its_flags(line, parse_only):
    with pytest.raises(Accepted):
        main(line.split())


@pytest.mark.parametrize("line", command_lines("python run.py"))
def test_run_py_keeps_its_flags(line, parse_only, monkeypatch):
    def run_here(command, *_):
        _python, option, module, *arguments = command
        assert option == "-m"
        monkeypatch.setattr(sys, "argv", [module, *arguments])
        # By its path, since runpy cannot use the loader that pytest gives a plugin's packages.
        is_package = find_spec(module).submodule_search_locations
        path = find_spec(f"{module}.__main__" if is_package else module).origin
        runpy.run_path(path, run_name="__main__")

    script = runpy.run_path(str(Path(__file__).parents[2] / "run.py"))["main"]
    script.__globals__.update(prepare=lambda *_: sys.executable, run=run_here)  # install nothing
    with pytest.raises(Accepted):
        script(line.split())


def stored(part):
    if not isinstance(part, dict):
        return part
    return sp.sympify(part["sympy"]) if "sympy" in part else complex(*part["complex"])


@pytest.mark.parametrize(("exercise", "answer"), entries("answers"))
def test_an_exercise_keeps_its_answer(exercise, answer):
    parts = [stored(part) for part in answer]
    verdict = check.answer(exercise, parts if len(parts) > 1 else parts[0])
    assert verdict.passed, verdict


@pytest.mark.parametrize(("key", "numbers"), entries("numbers"))
def test_an_id_keeps_its_numbers(key, numbers):
    mine = homework.problem(*key.split(":"))
    for name, released in numbers.items():
        value = getattr(mine, name)
        assert callable(value) if released == "a function" else str(value) == released, name
