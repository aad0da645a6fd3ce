"""Install sirlab away from the checkout, and execute lessons that `sirlab start` copied.

python tools/try_install.py wheel      a built wheel, with the pinned versions
python tools/try_install.py git        pip install git+file://..., with the newest releases
python tools/try_install.py lowest     a built wheel, with the lowest versions declared
python tools/try_install.py colab      a built wheel, beside Colab's versions (use Python 3.13)
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

from lab import serving

ROOT = Path(__file__).resolve().parents[1]
LESSON = "notebooks/00_start_here.ipynb"
WAYS = ("wheel", "git", "lowest", "colab")

# From pip-freeze.txt in github.com/googlecolab/backend-info, late in 2026.
COLAB = """
anyio==4.15.1 httpx==0.28.1 httpx2==2.16.0 ipykernel==6.17.1 ipython==7.34.0 ipywidgets==7.7.1
jupyter-client==7.4.9 jupyter-core==5.9.1 jupyter-server==2.20.0 jupyterlab-widgets==3.0.17
matplotlib==3.10.0 nbclient==0.10.4 nbconvert==7.17.2 notebook==6.5.7 numpy==2.1.3 openpyxl==3.1.5
pandas==2.2.3 pillow==11.3.0 pyzmq==27.0.2 requests==2.32.4 scipy==1.16.3 setuptools==80.10.2
sympy==1.14.0 tornado==6.6 traitlets==5.7.1 widgetsnbextension==3.6.10
"""

# Runs in the new environment. Outputs are not compared, since only the pins promise those.
EXECUTE = """
import pathlib, sys, nbclient, nbformat, sirlab
from sirlab_course.start.kernel_spec import this_python
from sirlab_course.explorers.sliders import WIDGET_VIEW
assert pathlib.Path(sirlab.__file__).resolve().is_relative_to(pathlib.Path(sys.prefix).resolve())
for path in sys.argv[1:]:
    notebook = nbformat.read(path, as_version=4)
    nbclient.NotebookClient(notebook, km=this_python()).execute(cleanup_kc=True)
    # IPython prints an error in displaying an explorer, and goes on.
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    errors = [out for out in outputs if out.output_type == "error" or out.get("name") == "stderr"]
    assert not errors, (path, errors)
    explorers = sum(WIDGET_VIEW in output.get("data", {}) for output in outputs)
    print(f"Executed {pathlib.Path(path).name}; explorers: {explorers}", flush=True)
"""
CHECK_ANSWERS = """
from sirlab import check, homework
assert check.answer("2.6", "1/(b*N)").passed and homework.problem("hw5", "ab123").N > 0
"""
MOVE_SLIDERS = """
from sirlab import explore
for name in explore.__all__:
    explorer = getattr(explore, name)()
    pictures = {explorer.picture.value}
    for slider in explorer.sliders.values():
        for index in (0, len(slider.options) - 1):
            slider.index = index
            pictures.add(explorer.picture.value)
    assert len(pictures) > 1 and all(p.startswith("<img") for p in pictures), name
print(f"Moved the sliders of {len(explore.__all__)} explorers")
"""


def run(*command: object, folder: Path) -> None:
    subprocess.run([str(word) for word in command], cwd=folder, check=True)


def build_wheel(folder: Path) -> Path:
    run(sys.executable, "-m", "build", "--quiet", "--outdir", folder, ROOT, folder=folder)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        notebooks = [name for name in archive.namelist() if name.endswith(".ipynb")]
        if leaks := [name for name in notebooks if b"BEGIN SOLUTION" in archive.read(name)]:
            sys.exit(f"The wheel holds solutions: {leaks}")
    return wheel


def installed(python: Path) -> set[str]:
    command = [str(python), "-m", "pip", "list", "--format=freeze", "--disable-pip-version-check"]
    return set(subprocess.check_output(command, text=True).split())


def install(how: str, python: Path, folder: Path) -> None:
    pip = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"]
    if how == "git":
        run(*pip, f"git+{ROOT.as_uri()}", folder=folder)
    elif how == "wheel":
        pins = (ROOT / "requirements.txt").read_text().replace("-e .\n", "")
        (folder / "pins.txt").write_text(pins)
        run(*pip, "-c", "pins.txt", f"{build_wheel(folder)}[test]", folder=folder)
    elif how == "lowest":
        project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
        lowest = [requirement.replace(">=", "==") for requirement in project["dependencies"]]
        run(*pip, *lowest, build_wheel(folder), folder=folder)
    else:
        run(*pip, *COLAB.split(), folder=folder)
        before = installed(python)
        run(*pip, build_wheel(folder), folder=folder)
        if replaced := before - installed(python):
            sys.exit(f"Installing sirlab replaced {', '.join(sorted(replaced))}")
        print(f"Installing sirlab left all {len(before)} packages as they were", flush=True)


def main(how: str) -> None:
    # With the checkout on the path, the install would go untried. And each kernel would be slow
    # to start if the first could not keep what it compiled.
    for variable in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):
        os.environ.pop(variable, None)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        run(sys.executable, "-m", "venv", "venv", folder=folder)
        scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        install(how, scripts / "python", folder)
        with serving([str(scripts / "sirlab")], folder):
            copied = sorted((folder / "lessons").rglob("*.ipynb"))
        expected = [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("notebooks/*/*.ipynb")]
        if {path.name for path in copied} != {path.name for path in expected}:
            sys.exit(f"sirlab start copied {[path.name for path in copied]}")
        run(scripts / "python", "-c", CHECK_ANSWERS, folder=folder)
        if how == "wheel":
            run(scripts / "sirlab", "test", shutil.copy(ROOT / LESSON, folder), folder=folder)
        if how in ("lowest", "colab"):
            run(scripts / "python", "-c", MOVE_SLIDERS, folder=folder)
            run(scripts / "python", "-c", EXECUTE, *copied, folder=folder)
        else:
            run(scripts / "python", "-c", EXECUTE, copied[4], folder=folder)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in WAYS:
        sys.exit(__doc__)
    main(sys.argv[1])
