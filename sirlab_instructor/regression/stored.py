"""Reading and writing a notebook, and what `sirlab test` keeps in its cells' metadata."""

import re
import stat
import warnings
from pathlib import Path
from typing import Any

import nbformat

from sirlab.data.safe_writing import write_whole

FORMAT = 1


class CannotRun(Exception):
    """The notebook cannot be tested at all. The text says why, and what to do."""


def parsed(content: bytes) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):
            notebook = nbformat.reads(content.decode("utf-8-sig"), as_version=4)
            nbformat.validate(notebook, relax_add_props=True)
        version = max((notes(cell).get("format", FORMAT) for cell in notebook.cells), default=0)
    except Exception as error:  # nbformat has many errors, with no common parent
        reason = str(error).partition("\n")[0]
        is_conflict = re.search(rb"^<<<<<<< ", content, re.MULTILINE)
        raise CannotRun(
            f"It is damaged: {'it holds a merge conflict' if is_conflict else reason:.200}\n"
            "Restore it from version control, or from .ipynb_checkpoints."
        ) from None
    if version > FORMAT:
        raise CannotRun("Its curves and numbers were stored by a newer sirlab. Upgrade sirlab.")
    return notebook


def save(path: Path, notebook: Any, as_read: bytes) -> None:
    """All or nothing, and never over what someone has saved since it was read."""
    if not path.stat().st_mode & stat.S_IWUSR:
        raise CannotRun("It is read-only, so nothing was stored.")
    if path.read_bytes() != as_read:
        raise CannotRun("It was changed while it ran, so nothing was stored. Try again.")
    with warnings.catch_warnings(action="ignore"):
        text = nbformat.writes(nbformat.from_dict(notebook)) + "\n"
    write_whole(path.resolve(), text.encode())


def notes(cell: Any) -> dict[str, Any]:
    return cell.metadata.get("sirlab", {})


def set_note(cell: Any, name: str, value: object) -> None:
    kept = {key: x for key, x in (notes(cell) | {name: value}).items() if x and key != "format"}
    cell.metadata.pop("sirlab", None)
    if kept:
        cell.metadata["sirlab"] = {"format": FORMAT} | kept


def place(notebook: Any, index: int, start: int = 0) -> str:
    """Where a cell is, for a person: its number, counting all cells from 1, and its heading.

    A text cell may hold several headings, so `start` says how far into it the place is.
    """
    texts = [cell.source for cell in notebook.cells[:index] if cell.cell_type == "markdown"]
    texts.append(notebook.cells[index].source[:start])
    prose = re.sub(r"```.*?```", "", "\n".join(texts), flags=re.DOTALL)
    headings = re.findall(r"^#+ +(.*\S)", prose, re.MULTILINE)
    return f"cell {index + 1}" + (f', under "{headings[-1]}"' if headings else "")
