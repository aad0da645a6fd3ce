"""Every file that was handed in. Zips are read where they lie, and nothing is unpacked to disk."""

import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any

MAX_FILE = 50_000_000
MAX_UNPACKED = 2_000_000_000  # from any one zip, with the zips inside it
MAX_MEMBERS = 10_000
MAX_DEPTH = 3
CLUTTER = {"__MACOSX", ".ipynb_checkpoints", ".DS_Store", "Thumbs.db", "desktop.ini", ".git"}
NOT_ARCHIVES = (".docx", ".xlsx", ".pptx", ".odt", ".ods")  # zips inside, but documents to us


@dataclass(frozen=True)
class File:
    name: str
    content: bytes = b""
    trouble: str = ""


@dataclass
class Allowance:
    bytes: int = MAX_UNPACKED


def files_in(path: Path) -> Iterator[File]:
    if path.is_dir():
        for child in sorted(path.rglob("*")):
            name = child.relative_to(path).as_posix()
            if _is_clutter(name) or (child.is_dir() and not child.is_symlink()):
                continue
            if child.is_symlink() or not child.is_file():
                yield File(name, trouble="it is a link, not a file")
            else:
                yield from _opened(name, partial(child.open, "rb"), Allowance(), 0)
    elif not path.is_file():
        raise ValueError(f"There is no folder or zip named {path}.")
    elif zipfile.is_zipfile(path):  # the download from a course site, which may be large
        yield from _members("", path, Allowance(), 1)
    else:
        yield from _opened(path.name, partial(path.open, "rb"), Allowance(), 0)


def _is_clutter(name: str) -> bool:
    return any(part in CLUTTER or part.startswith("._") for part in name.split("/"))


def _opened(name: str, open_it: Callable[[], Any], left: Allowance, depth: int) -> Iterator[File]:
    if left.bytes <= 0:
        yield File(name, trouble=f"its zip unpacks to over {MAX_UNPACKED / 1e9:g} GB")
        return
    try:
        with open_it() as stream:
            content = stream.read(MAX_FILE + 1)  # the size that a zip declares may be false
    except Exception as error:
        yield File(name, trouble=f"it cannot be opened ({type(error).__name__})")
        return
    left.bytes -= len(content) + MAX_UNPACKED // (10 * MAX_MEMBERS)  # an empty file costs a row
    if len(content) > MAX_FILE:
        yield File(name, trouble=f"it is larger than {MAX_FILE / 1e6:g} MB")
    elif content.startswith(b"PK") and not name.lower().endswith(NOT_ARCHIVES):
        yield from _members(name, io.BytesIO(content), left, depth + 1)
    else:
        yield File(name, content)


def _members(name: str, source: Path | IO[bytes], left: Allowance, depth: int) -> Iterator[File]:
    try:
        archive = zipfile.ZipFile(source)
    except Exception:
        yield File(name, trouble="it is a damaged zip")
        return
    with archive:
        members = [m for m in archive.infolist() if not (m.is_dir() or _is_clutter(m.filename))]
        if depth > MAX_DEPTH:
            yield File(name, trouble=f"it is a zip nested more than {MAX_DEPTH} deep")
        elif not 0 < len(members) <= MAX_MEMBERS:
            yield File(name, trouble=f"it is a zip of {len(members):,} files")
        else:
            for member in sorted(members, key=lambda member: member.filename):
                inner = f"{name}/{member.filename}" if name else member.filename
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    # Python unpacks the other kinds in one piece, however large.
                    yield File(inner, trouble="it is compressed in an unusual way; unzip it first")
                else:
                    yield from _opened(inner, partial(archive.open, member), left, depth)
