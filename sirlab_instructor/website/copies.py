"""Copies of the notebooks for Colab and VS Code, which install sirlab from the site's own wheel."""

import base64
import hashlib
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
    """Remove the instructor's package and its pytest plugin, and list the wheel's files anew."""
    with zipfile.ZipFile(wheel) as whole:
        files = {x: whole.read(x) for x in whole.namelist() if "sirlab_instructor/" not in x}
    record = next(name for name in files if name.endswith(".dist-info/RECORD"))
    entries = record.replace("RECORD", "entry_points.txt")
    files[entries] = re.sub(rb"\[pytest11\][^[]*", b"", files[entries])
    lines = [f"{x},sha256={_digest(files[x])},{len(files[x])}\n" for x in files if x != record]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as students:
        for name, content in files.items():
            students.writestr(name, content)


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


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
