"""Loading the files of notebooks/problems. A problem's name is the name of its file."""

import sys
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType

from sirlab_course.folders import PROBLEMS

PACKAGE_NAME = "sirlab_problems"


@cache
def problem_paths() -> dict[str, Path]:
    """Each name's file. One that begins with _ holds what its neighbours have in common."""
    paths: dict[str, Path] = {}
    for path in sorted(PROBLEMS.rglob("[!_.]*.py")):
        if paths.setdefault(path.stem, path) != path:
            raise ValueError(f"{paths[path.stem]} and {path} have one name. Rename one of them.")
    return paths


def load(name: str) -> ModuleType:
    """The folder is loaded as a package, so that its files can import their neighbours."""
    if PACKAGE_NAME not in sys.modules:
        package = ModuleSpec(PACKAGE_NAME, loader=None)
        package.submodule_search_locations = [str(PROBLEMS)]
        sys.modules[PACKAGE_NAME] = module_from_spec(package)
    folders = problem_paths()[name].parent.relative_to(PROBLEMS).parts
    return import_module(".".join([PACKAGE_NAME, *folders, name]))
