"""How long a first visit waits for lesson 02's first picture, against a bare JupyterLite.

python tools/benchmark_site.py SITE [ROUNDS]

The bare one is built here, with the same JupyterLite and Pyodide, and draws one curve with NumPy
and matplotlib. Set SIRLAB_PYODIDE as it was when SITE was built.
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

import nbformat
from refresh import LESSONS
from site_driver import hosting, visiting

from sirlab_instructor.website.live import (
    KERNELSPEC,
    PACKAGES_FROM_KERNEL,
    build_jupyterlite,
    configure,
)
from sirlab_instructor.website.live_packages import write_kernel_wheels

TARGET = 1.3
BARE = """\
import matplotlib.pyplot as plt
import numpy as np

t = np.linspace(0, 1, 50)
plt.plot(t, np.exp(t));"""


def build_bare(folder: Path) -> None:
    cells = [nbformat.v4.new_code_cell(BARE)]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC})
    with tempfile.TemporaryDirectory() as contents:
        nbformat.write(notebook, Path(contents, "bare.ipynb"))
        build_jupyterlite(folder, Path(contents))
    # The kernel cannot start without comm, which it would otherwise fetch from PyPI.
    (folder / "packages").mkdir()
    comm = next(x for x in write_kernel_wheels(folder / "packages") if x.startswith("comm"))
    configure(folder, {}, {"loadPyodideOptions": {"packages": [f"{PACKAGES_FROM_KERNEL}/{comm}"]}})


def seconds_to_picture(folder: Path, address: str, app: str, notebook: str) -> float:
    """From asking for the page, in a new profile, with the cells run as soon as they can be."""
    with visiting(folder, address) as visit:
        start = time.perf_counter()
        tab = visit.open(notebook, app)
        tab.wait_for_session()
        tab.run_down_to(tab.index("plt.plot"))
        tab.page.locator(".jp-OutputArea img").first.wait_for(state="attached")
        return time.perf_counter() - start


def main(site: Path, rounds: int) -> None:
    with hosting(site) as (folder, address):
        build_bare(folder / "bare")
        if (folder / "bare" / "pyodide").exists() != (folder / "live" / "pyodide").exists():
            raise SystemExit(f"Set SIRLAB_PYODIDE as it was when {site} was built.")
        ratios = []
        for _ in range(rounds):
            bare = seconds_to_picture(folder, address, "bare", "bare.ipynb")
            ours = seconds_to_picture(folder, address, "live", LESSONS[2].name)
            ratios.append(ours / bare)
            print(f"bare {bare:.1f} s, lesson 02 {ours:.1f} s, ratio {ratios[-1]:.2f}", flush=True)
    print(f"Median ratio {statistics.median(ratios):.2f}. The target is at most {TARGET}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("site", type=Path, metavar="SITE")
    parser.add_argument("rounds", type=int, nargs="?", default=3, metavar="ROUNDS")
    options = parser.parse_args()
    main(options.site, options.rounds)
