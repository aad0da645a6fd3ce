"""One file for each lesson, named lesson_NN_name.py, whose function is `explore.name`."""

from importlib import import_module
from pathlib import Path
from types import ModuleType

MODULES = {
    path.stem.split("_", 2)[2]: path.stem for path in sorted(Path(__file__).parent.glob("lesson_*"))
}


def load(name: str) -> ModuleType:
    """Only when it is asked for, since some explorers need slow packages."""
    return import_module(f"{__name__}.{MODULES[name]}")
