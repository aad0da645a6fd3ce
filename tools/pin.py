"""Rewrite the requirements files from pyproject.toml, and check that every pin has a wheel.

python tools/pin.py              keep the pins that still fit
python tools/pin.py --upgrade    move to the newest releases
python tools/pin.py --check      change nothing, and only check
"""

import os
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from runpy import run_path

ROOT = Path(__file__).resolve().parents[1]
RUN = run_path(str(ROOT / "run.py"))
PYTHONS = [f"3.{minor}" for minor in range(RUN["OLDEST"][1], RUN["NEWEST"][1] + 1)]
STUDENT, EXTRAS = RUN["STUDENT"], RUN["EXTRAS"]
PURPOSES = {
    STUDENT: "The versions that the lessons are tested with",
    RUN["DEVELOPER"]: "What the full tests need besides",
    RUN["SITE"]: "What building the site needs besides",
}

# uv's name for each system, and for a Mac the oldest macOS that must have wheels.
SYSTEMS = {
    "x86_64-pc-windows-msvc": "",
    "x86_64-manylinux_2_28": "",
    "aarch64-manylinux_2_28": "",
    "x86_64-apple-darwin": "11.0",
    "aarch64-apple-darwin": "12.0",
}

# Without a wheel a student needs a compiler, and many minutes.
LIMITS = [
    # Later releases have no wheel for an Intel Mac. nbconvert 7.18 needs turbohtml, which has none.
    "argon2-cffi-bindings<26",
    "nbconvert<7.18",
    # Later releases need a newer macOS.
    "pypdfium2<5; sys_platform == 'darwin'",
    "pypdfium2>=5; sys_platform != 'darwin'",
    # No one release of these has wheels for both Python 3.11 and 3.15.
    "contourpy>=1.4; python_version >= '3.15'",
    "contourpy<1.4; python_version < '3.15'",
    "numpy>=2.5; python_version >= '3.15'",
    "numpy<2.5; python_version < '3.15'",
    "scipy>=1.18; python_version >= '3.15'",
    "scipy<1.18; python_version < '3.15'",
]
COMPILE = [sys.executable, "-m", "uv", "pip", "compile", "--no-header", "--no-annotate", "--quiet"]


def ranges(extras: list[str]) -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    optional = [line for extra in extras for line in project["optional-dependencies"][extra]]
    # The pins are never installed in a browser, and this marker would spread to half of them.
    return "\n".join(project["dependencies"] + optional).replace(
        "; sys_platform != 'emscripten'", ""
    )


def resolve(extras: list[str], preferred: list[str], options: list[str]) -> list[str]:
    """Pins for every system at once, at the preferred versions where those fit."""
    with tempfile.TemporaryDirectory() as name:
        pins, limits = Path(name, "pins.txt"), Path(name, "limits.txt")
        pins.write_text("\n".join(preferred))  # uv keeps the versions in its output file
        limits.write_text("\n".join(LIMITS))
        command = [*COMPILE, "-", "--universal", f"--python-version={PYTHONS[0]}", *options]
        command += ["--fork-strategy=fewest", "--constraint=limits.txt", "--output-file=pins.txt"]
        subprocess.run(command, input=ranges(extras), text=True, cwd=name, check=True)
        return pins.read_text().splitlines()


def stored_pins() -> list[str]:
    lines = [line for name in PURPOSES for line in (ROOT / name).read_text().splitlines()]
    return [line for line in lines if "==" in line]


def rewrite(options: list[str]) -> None:
    every_extra = sorted({extra for name in PURPOSES for extra in EXTRAS[name]})
    chosen = resolve(every_extra, stored_pins(), options)
    basic = resolve(EXTRAS[STUDENT], chosen, [])
    for name, purpose in PURPOSES.items():
        if name == STUDENT:
            lines = ["-e .", *basic]
        else:
            pins = resolve(EXTRAS[name], chosen, [])
            lines = [f"-r {STUDENT}", *(pin for pin in pins if pin not in basic)]
        heading = f"# {purpose}. Written by tools/pin.py."
        (ROOT / name).write_text("\n".join([heading, *lines, ""]), newline="\n")


def why_not_wheels(pins: list[str], python: str, system: str) -> str:
    """uv's reason why wheels alone cannot satisfy the pins there, or "" if they can."""
    result = subprocess.run(
        [*COMPILE, "-", "--only-binary=:all:"]
        + [f"--python-version={python}", f"--python-platform={system}"],
        input="\n".join(pins),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": SYSTEMS[system]},
        capture_output=True,
        encoding="utf-8",
    )
    return f"Python {python} on {system}:\n{result.stderr}" if result.returncode else ""


def check() -> None:
    pins = stored_pins()
    with ThreadPoolExecutor(len(SYSTEMS)) as pool:  # the time goes in waiting for the index
        reasons = list(pool.map(lambda on: why_not_wheels(pins, *on), product(PYTHONS, SYSTEMS)))
    if any(reasons):
        sys.exit("".join(reasons) + "Where a wheel is missing, add to LIMITS in tools/pin.py.")
    print(f"Every pin has a wheel for Python {', '.join(PYTHONS)} on {', '.join(SYSTEMS)}.")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--upgrade"], ["--check"]):
        sys.exit(__doc__)
    if sys.argv[1:] != ["--check"]:
        rewrite(sys.argv[1:])
    check()
