"""Runs in the browser, as each notebook's Python starts.

Pyodide fetches the packages that a cell's own import lines name, and no others. An import inside
sirlab would fail, so a finder of last resort fetches the package at that moment.
"""

import importlib
import io
import json
import os
import sys
import sysconfig
import zipfile
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any

import js  # type: ignore[import-not-found]
import pyodide_js  # type: ignore[import-not-found]
from pyodide.ffi import JsException  # type: ignore[import-not-found]

# Only these of Pyodide's packages: pandas and sympy try to import large ones that they can spare.
FROM_PYODIDE = ["pandas", "scipy", "sympy"]
FROM_THE_SITE = json.loads(os.environ["SITE_PACKAGES"])  # {name: address}
MOST_WRITES = 4000  # for one cell. A print makes two or more.


class FetchOnImport:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in FROM_THE_SITE:
            unpack(name, FROM_THE_SITE[name])
        elif name in FROM_PYODIDE:
            load_from_pyodide(name)
        else:
            return None
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def load_from_pyodide(name: str) -> None:
    """As pyodide.loadPackage, which cannot be waited for in the middle of an import."""
    if hasattr(pyodide_js.loadedPackages, name):
        return
    package = getattr(pyodide_js.lockfile.packages, name)
    for needed in package.depends:
        load_from_pyodide(needed)
    unpack(name, pyodide_js.lockfileBaseUrl + package.file_name)
    setattr(pyodide_js.loadedPackages, name, "default channel")  # or it would be fetched again


def unpack(name: str, address: str) -> None:
    request = js.XMLHttpRequest.new()
    request.open("GET", address, False)  # False: wait for the answer
    request.responseType = "arraybuffer"
    try:
        request.send()
        wheel = zipfile.ZipFile(io.BytesIO(request.response.to_bytes()))
    except (JsException, zipfile.BadZipFile):
        raise ImportError(
            f"The package {name} could not be downloaded from {address}. "
            "Check that you are online, and run the cell again."
        ) from None
    wheel.extractall(sysconfig.get_path("purelib"))


class PrintLimit:
    """An endless loop that prints would freeze the page, and its button to stop the loop."""

    def __init__(self, stream: Any) -> None:
        self.write_all, self.writes = stream.write, 0
        stream.write = self.write

    def reset(self, cell: object) -> None:
        self.writes = 0

    def write(self, text: str) -> None:
        self.writes += 1
        if self.writes <= MOST_WRITES:
            self.write_all(text)
        elif self.writes == MOST_WRITES + 1:
            self.write_all(
                "\nThis cell prints too much for a browser, and the rest is not shown. "
                "If it does not end, press Stop at the top of the page.\n"
            )


def start() -> None:
    sys.meta_path.append(FetchOnImport())
    kernel = sys.modules["pyodide_kernel"]
    for stream in (kernel.stdout_stream, kernel.stderr_stream):
        kernel.ipython_shell_app.shell.events.register("pre_run_cell", PrintLimit(stream).reset)
