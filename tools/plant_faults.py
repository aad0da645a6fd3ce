"""Show that the notebooks alone, under nbval, catch real breaks.

Each fault is planted in a copy of the project. The exit status is 1 if any goes unnoticed.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# What breaks: the file, the text that is replaced, what replaces it, and the lesson to run first.
FAULTS = {
    "a slope is drawn too flat": (
        "sirlab/plot/steps.py",
        "slope * reach",
        "slope * reach / 2",
        "04",
    ),
    "an RK4 weight": ("sirlab/ode/methods.py", "2 * k2 + 2 * k3", "1.9 * k2 + 2.1 * k3", "04"),
    "RK4's fourth slope": ("sirlab/ode/methods.py", "y + h * k3", "y + h * k2", "04"),
    "a Heun stage": (
        "sirlab/ode/methods.py",
        "f(t + h, y + h * k1)",
        "f(t + h, y + h / 2 * k1)",
        "03",
    ),
    "a Heun stage's time": (
        "sirlab/ode/methods.py",
        "f(t + h, y + h * k1)",
        "f(t, y + h * k1)",
        "03",
    ),
    "a sign in the model": (
        "sirlab/epidemic/model.py",
        "infections - removals",
        "infections + removals",
        "02",
    ),
    "a sign in the births": ("sirlab/epidemic/model.py", "dI - mu * I", "dI + mu * I", "07"),
    "the first integral in sympy": (
        "sirlab/symbolic/invariants.py",
        ", y) - _integral",
        ", y) + _integral",
        "01",
    ),
    "the first integral in numbers": (
        "sirlab/epidemic/closed_forms.py",
        "(-z) - rho * z",
        "(-z) - rho * z * 1.01",
        "06",
    ),
    "an adaptive weight": (
        "sirlab/ode/adaptive.py",
        "187 / 2100, 1 / 40",
        "1 / 40, 187 / 2100",
        "10",
    ),
}


def slider_faults() -> dict[str, tuple[str, str, str, str]]:
    """For each explorer, an exception at one end of one slider, a different end each time."""
    from sirlab import explore

    faults, line = {}, "caption = self.update(**values)"
    for lesson, name in enumerate(explore.__all__):
        sliders = list(getattr(explore, name)().sliders.items())
        slider, control = sliders[lesson // 2 % len(sliders)]
        ends = [end for end in (control.options[0], control.options[-1]) if end[1] != control.value]
        shown, value = ends[lesson % len(ends)]
        broken = (
            f"self.update.__qualname__.startswith('{name}.') and values['{slider}'] == {value!r}"
        )
        fault = (
            "sirlab_course/explorers/sliders.py",
            line,
            f"caption = 1 / 0 if {broken} else self.update(**values)",
        )
        faults[f"explore.{name} with {slider} at {shown}"] = (*fault, f"{lesson:02}")
    return faults


def failing_notebook(copy: Path, first: str) -> str | None:
    notebooks = sorted(copy.glob("notebooks/*.ipynb"), key=lambda p: not p.name.startswith(first))
    # The copy, not the installed sirlab, and with no bytecode left from the fault before.
    environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": "1"}
    for notebook in notebooks:
        command = [sys.executable, "-m", "pytest", "-x", str(notebook)]
        result = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
        if result.returncode == 1:
            return notebook.name
        if result.returncode:
            sys.exit(f"pytest could not run:\n{result.stdout}{result.stderr}")
    return None


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for part in ("sirlab", "sirlab_course", "notebooks", "tests"):
            shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
        for file in ("pyproject.toml", "conftest.py"):
            shutil.copy(ROOT / file, copy)
        if failed := failing_notebook(copy, ""):
            sys.exit(f"{failed} fails with no fault planted, so its failing would prove nothing.")
        for fault, (file, old, new, lesson) in (FAULTS | slider_faults()).items():
            path = copy / file
            sound = path.read_text("utf-8")
            if sound.count(old) != 1:
                sys.exit(f"{file} no longer has {old!r} exactly once. Update FAULTS.")
            path.write_text(sound.replace(old, new), "utf-8")
            failed = failing_notebook(copy, lesson)
            path.write_text(sound, "utf-8")
            print(f"caught by {failed}: {fault}" if failed else f"MISSED: {fault}", flush=True)
            missed += not failed
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
