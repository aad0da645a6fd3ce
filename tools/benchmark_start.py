"""Time a student's first start against pip's install of the same pins, both with empty caches.

python tools/benchmark_start.py        about two minutes, and it downloads every package twice
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import suppress
from pathlib import Path
from urllib.error import URLError

from lab import PATIENCE, serving

ROOT = Path(__file__).resolve().parents[1]
# A student has no virtual environment yet.
PYTHON = getattr(sys, "_base_executable", sys.executable)


def fresh_copy(folder: Path) -> Path:
    """A checkout that has never been run, with no cache for pip, uv or matplotlib."""
    for variable in ("PIP_CACHE_DIR", "UV_CACHE_DIR", "MPLCONFIGDIR"):
        os.environ[variable] = str(folder / variable)
    ignore = shutil.ignore_patterns(".*", "__pycache__")
    copy = folder / "course"
    for name in ("sirlab", "sirlab_course", "sirlab_instructor", "notebooks"):
        shutil.copytree(ROOT / name, copy / name, ignore=ignore)
    for path in filter(Path.is_file, ROOT.iterdir()):
        shutil.copy(path, copy)
    return copy


def first_start(copy: Path) -> float:
    """Seconds from `python run.py` until JupyterLab has sent its page."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    start = time.perf_counter()
    with serving([PYTHON, str(copy / "run.py")], copy.parent) as (address, token):
        while time.perf_counter() - start < PATIENCE:
            with suppress(URLError):  # JupyterLab prints its address before it listens there
                direct.open(f"{address}/lab?token={token}").read()
                return time.perf_counter() - start
            time.sleep(0.05)
    sys.exit(f"JupyterLab did not answer in {PATIENCE} s.")


def pip_install(copy: Path) -> float:
    """Seconds for `pip install` alone, in an environment that is already made."""
    subprocess.run([PYTHON, "-m", "venv", "venv"], cwd=copy, check=True)
    python = copy / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    command = [str(python), "-m", "pip", "install", "-r", "requirements.txt"]
    start = time.perf_counter()
    subprocess.run(command, cwd=copy, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    for variable in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):  # a student sets neither
        os.environ.pop(variable, None)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        # pip goes first, so that the compiling which run.py leaves running cannot slow it.
        pip = pip_install(fresh_copy(Path(name, "pip")))
        ours = first_start(fresh_copy(Path(name, "ours")))
    print(f"pip install: {pip:.1f} s. First start: {ours:.1f} s, {pip / ours:.1f} times as fast.")


if __name__ == "__main__":
    main()
