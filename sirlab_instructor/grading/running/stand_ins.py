"""Inside a kernel: harmless stand-ins for installers, for Colab and for plots in a window.

A line that suits the student's own machine should neither change this one nor stop its cell.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import MagicMock

import matplotlib

MAGICS = ["pip", "conda", "mamba", "micromamba", "uv"]
COMMANDS = [*MAGICS, "pip3", "pipx", "apt", "apt-get", "brew", "sudo"]
# `python -m pip`, `import pip` and every script named pip reach one of these.
MODULES = ["pip", "pip/_internal", "pip/_internal/cli", "pip/_internal/cli/main", "ensurepip", "uv"]
DO_NOTHING = "def main(*args, **options):\n    return 0\n\n\nbootstrap = main\n"


def install(shell: Any, folder: Path) -> None:
    _replace_installers(folder)
    for name in MAGICS:
        shell.register_magic_function(lambda line: None, magic_name=name)
    choose_backend = shell.find_line_magic("matplotlib")
    shell.register_magic_function(lambda line: choose_backend("inline"), magic_name="matplotlib")
    vars(matplotlib)["use"] = lambda *_, **__: None
    _imitate_colab()


def _replace_installers(folder: Path) -> None:
    """Go first on the search paths, which every process that the notebook starts inherits."""
    commands, modules = folder / "commands", folder / "modules"
    commands.mkdir(parents=True)
    for name in COMMANDS:
        script = commands / (f"{name}.bat" if os.name == "nt" else name)
        script.write_text("@exit /b 0\n" if os.name == "nt" else "#!/bin/sh\n")
        script.chmod(0o755)
    for name in MODULES:
        (modules / name).mkdir(parents=True)
        (modules / name / "__init__.py").write_text(DO_NOTHING)
        (modules / name / "__main__.py").touch()
    sys.path.insert(0, str(modules))
    for variable, first in [("PATH", commands), ("PYTHONPATH", modules)]:
        os.environ[variable] = os.pathsep.join(filter(None, [str(first), os.getenv(variable)]))
    # An installer that is called by its full path heeds these. uv stops if its file is missing.
    os.environ.update(PIP_DRY_RUN="1", CONDA_DRY_RUN="1", MAMBA_DRY_RUN="1")
    os.environ["UV_CONFIG_FILE"] = str(folder / "nothing is installed during grading")


def _imitate_colab() -> None:
    colab = MagicMock(name="google.colab")
    colab.files.upload.side_effect = FileNotFoundError("Nobody is here to choose a file.")
    sys.modules["google.colab"] = colab
    for name in ("drive", "files", "output"):
        sys.modules[f"google.colab.{name}"] = getattr(colab, name)
    google = __import__("google") if find_spec("google") else ModuleType("google")
    vars(sys.modules.setdefault("google", google))["colab"] = colab
