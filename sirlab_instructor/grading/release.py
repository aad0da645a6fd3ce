"""`sirlab homework release`: write the students' copies of the assignments."""

import re
from pathlib import Path

import nbformat
from nbgrader import utils

from sirlab_instructor.grading.assignments import Assignment, load

# The settings by which nbgrader would hand out or mark a source differently.
SETTINGS = re.compile(
    r"^c\.(\w+\.(?:begin|end)_\w+|IgnorePattern\.pattern|IncludeHeaderFooter\.\w+) *=", re.MULTILINE
)


def release(source: Path | None, out: Path) -> list[Path]:
    """Write the students' copies. A notebook with anyone's work in it is never replaced."""
    assignments = load(source)
    for assignment in assignments.values():
        _require_gradable(assignment)
    copies = {out / f"{name}.ipynb": each.blank for name, each in assignments.items()}
    data = _data_files(list(assignments.values()), out)
    for path in copies:
        if path.exists() and not _is_unused_copy(path):
            raise ValueError(f"{path} holds someone's work or solutions. Choose another --out.")
    out.mkdir(parents=True, exist_ok=True)
    for path, notebook in copies.items():
        path.write_text(nbformat.writes(notebook) + "\n", "utf-8", newline="\n")
    for path, content in data.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return [*copies, *data]


def _require_gradable(assignment: Assignment) -> None:
    for item in assignment.items:
        if item.untested:
            raise ValueError(
                f"{assignment.path} cannot be graded here. In the cell {item.name}, "
                f"{item.untested}. Write those tests as assert lines."
            )
    for folder in assignment.path.resolve().parents[:3]:  # as far as an nbgrader course's own
        config = folder / "nbgrader_config.py"
        if config.is_file() and (setting := SETTINGS.search(config.read_text("utf-8", "replace"))):
            raise ValueError(
                f"{config} sets {setting[1]}, but only nbgrader's defaults are followed here. "
                "Make the sources suit those, and copy them to a folder of their own."
            )


def _data_files(assignments: list[Assignment], out: Path) -> dict[Path, bytes]:
    data: dict[Path, bytes] = {}
    for assignment in assignments:
        for name, content in assignment.files.items():
            path = out / name
            if data.setdefault(path, content) != content:
                raise ValueError(f"Two assignments have different files named {name}. Rename one.")
            if path.exists() and path.read_bytes() != content:
                raise ValueError(f"{path} differs from the source's. Remove it, or change --out.")
    return data


def _is_unused_copy(path: Path) -> bool:
    try:
        cells = nbformat.read(path, as_version=4).cells
    except Exception:
        return False
    answers = [cell for cell in cells if utils.is_solution(cell)]
    return bool(answers) and all(
        cell.metadata.nbgrader.get("checksum") == utils.compute_checksum(cell) for cell in answers
    )
