"""Copies of the notebooks for Colab and VS Code, which install sirlab from the site's own wheel."""

import json
import posixpath
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from nbformat.v4 import new_code_cell

from sirlab_course.start.workspace import without_outputs
from sirlab_instructor.website.book_pages import COPIES, LINK, NOTEBOOKS, ROOT, notebook_names

UNKNOWN = "ADDRESS_OF_THE_SITE"  # static/book.js fills it in when a copy is downloaded
INSTALL = """\
# For Colab and VS Code: if sirlab is missing, this installs it, which may take a minute.
# It comes from the course's site. A package called sirlab on PyPI would not be this course.
from importlib.util import find_spec

if not (find_spec("sirlab") and find_spec("sirlab").origin):  # a mere folder has no origin
    %pip install --quiet "{wheel}"
"""


def is_address(text: str) -> bool:
    """Of a site, with nothing in it that Python or a shell would read as its own."""
    return bool(re.fullmatch(r"https?://[\w.:\[\]-]+(/[\w./~%+@-]*)?", text))


def write_copies(site: Path, address: str | None) -> None:
    wheel = build_wheel(site / COPIES)
    for name in notebook_names():
        path = site / COPIES / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(copy_of(name, address or UNKNOWN, wheel.name), "utf-8")


def build_wheel(folder: Path) -> Path:
    command = [sys.executable, "-m", "build", "--wheel", "--outdir", str(folder), str(ROOT)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise ValueError(f"The wheel of sirlab could not be made:\n{done.stdout}{done.stderr}")
    wheel = next(folder.glob("sirlab-*.whl"))
    leave_out_instructor(wheel)
    return wheel


def leave_out_instructor(wheel: Path) -> None:
    """Remove the instructor's package, and its lines in the wheel's list of its own files."""
    with zipfile.ZipFile(wheel) as whole:
        files = [(entry, whole.read(entry)) for entry in whole.infolist()]
    with zipfile.ZipFile(wheel, "w") as students:
        for entry, content in files:
            if entry.filename.endswith(".dist-info/RECORD"):
                content = re.sub(rb"(?m)^sirlab_instructor/.*\n", b"", content)
            if not entry.filename.startswith("sirlab_instructor/"):
                students.writestr(entry, content)


def copy_of(name: str, address: str, wheel: str) -> str:
    notebook = json.loads(without_outputs((NOTEBOOKS / name).read_bytes()))
    cells = notebook["cells"]
    install = INSTALL.format(wheel=f"{address}/{COPIES}/{wheel}").rstrip()
    if name.startswith("homework/"):
        # Its text says that the id goes in the first cell, and its locked cells must not change.
        cells[0]["source"] = "".join(cells[0]["source"]) + "\n\n" + install
    else:
        for cell in cells:
            if cell["cell_type"] == "markdown":
                cell["source"] = _linked_to_site("".join(cell["source"]), name, address)
        cells.insert(0, new_code_cell(install, id="install"))
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def _linked_to_site(text: str, name: str, address: str) -> str:
    """A copy has no neighbours, so its links to other notebooks lead to their pages."""

    def relink(link: re.Match[str]) -> str:
        if not (link["path"] or "").endswith(".ipynb") or "://" in link["path"]:
            return link[0]
        path = posixpath.join("notebooks", posixpath.dirname(name), link["path"])
        page = posixpath.normpath(path).removesuffix(".ipynb")
        return f"[{link['text']}]({address}/{page}.html)"

    return LINK.sub(relink, text)
