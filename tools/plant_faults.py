"""Show that the notebooks alone, under `sirlab test`, catch real breaks.

python tools/plant_faults.py typos     change one digit of a result in the text
python tools/plant_faults.py code      plant a fault in a copy of the code

With no argument it does both. The exit status is 1 if it misses a fault, or over 5% of the typos.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from string import digits

from refresh import EXTRAS, LESSONS, label, read

from sirlab_instructor.regression import prose

ROOT = Path(__file__).resolve().parents[1]
RESULTS = ("output", "picture", "arithmetic")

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


def typos(count: int = 600) -> bool:
    """A result is a number that quotes an output or worked arithmetic, in a lesson or an extra."""
    chance, results, missed = random.Random(0), [], 0
    for path in LESSONS + EXTRAS:
        notebook = read(path)
        if prose.faults(notebook):
            sys.exit(f"{path.name} fails with no typo planted, so its failing would prove nothing.")
        tied = [x for x in prose.quotes_in(notebook) if x.source and x.source.kind in RESULTS]
        results += [(path.name, notebook, quote) for quote in tied]
    for name, notebook, quote in chance.sample(results, count):
        cell, start = notebook.cells[quote.cell], quote.number.start
        sound, end = cell.source, start + len(quote.number.text)
        at = chance.choice([i for i in range(start, end) if sound[i] in digits])
        cell.source = sound[:at] + chance.choice(digits.replace(sound[at], "")) + sound[at + 1 :]
        if not prose.faults(notebook):
            print(f"MISSED in {name}: {cell.source[start:end]} for {quote.number.text}")
            missed += 1
        cell.source = sound
    print(f"Caught {count - missed} of {count} typos, planted among {len(results)} results")
    return missed <= 0.05 * count


def is_caught(copy: Path, lessons: list[str]) -> bool:
    notebooks = [str(copy / "notebooks" / x.name) for x in LESSONS if label(x) in lessons]
    # The copy, not the installed sirlab, and with no bytecode left from the fault before.
    environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, "-m", "sirlab", "test", *notebooks]
    result = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
    if result.returncode not in (0, 1):
        sys.exit(f"sirlab test could not run:\n{result.stdout}{result.stderr}")
    return result.returncode == 1


def code() -> bool:
    missed, every_lesson = 0, [label(path) for path in LESSONS]
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for part in ("sirlab", "sirlab_course", "sirlab_instructor", "notebooks"):
            shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
        if is_caught(copy, every_lesson):
            sys.exit("A lesson fails with no fault planted, so its failing would prove nothing.")
        for fault, (file, old, new, lesson) in (FAULTS | slider_faults()).items():
            path = copy / file
            sound = path.read_text("utf-8")
            if sound.count(old) != 1:
                sys.exit(f"{file} no longer has {old!r} exactly once. Update FAULTS.")
            path.write_text(sound.replace(old, new), "utf-8")
            caught = is_caught(copy, [lesson]) or is_caught(copy, every_lesson)
            path.write_text(sound, "utf-8")
            print(f"{'caught' if caught else 'MISSED'}: {fault}", flush=True)
            missed += not caught
    return not missed


if __name__ == "__main__":
    parts: dict[str, Callable[[], bool]] = {"typos": typos, "code": code}
    if not set(sys.argv[1:]) <= parts.keys():
        sys.exit(__doc__)
    outcomes = [parts[name]() for name in sys.argv[1:] or parts]
    sys.exit(0 if all(outcomes) else 1)
