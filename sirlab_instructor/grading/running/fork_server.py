"""The program that becomes a kernel, or that forks one for each line on its standard input.

Importing the libraries takes longer than most notebooks take to run. A forked kernel finds them
imported, and shares nothing else, since the process that it is copied from runs no notebook.
"""

import contextlib
import gc
import io
import json
import os
import signal
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
from ipykernel.kernelapp import IPKernelApp

from sirlab_instructor.grading.running import stand_ins

LIBRARIES = [
    "IPython.core.completerlib",
    "ipykernel.debugger",
    "matplotlib.backends.backend_agg",
    "matplotlib.pyplot",
    "pandas",
    "scipy.integrate",
    "scipy.optimize",
    "sirlab.check",
    "sirlab_instructor.grading.running.ready_made_solvers",
    "sirlab_instructor.grading.running.watched_names",
    "sirlab.homework",
    "sirlab.plot",
    "sympy",
]


def run_kernel(home: Path) -> None:
    """Work in home/work, and tell the grader how to connect in home/kernel.json."""
    os.chdir(home / "work")
    os.environ["IPYTHONDIR"] = str(home / "ipython")
    options = ["-f", str(home / "kernel.json"), "--HistoryManager.enabled=False"]
    if os.name == "posix" and len(str(home)) < 80:  # a socket's path has to be short
        options += ["--transport=ipc", f"--ip={home / 'socket'}"]
    app = IPKernelApp.instance(parent_handle=os.getppid() if os.name == "posix" else 0)
    app.initialize(options)
    if "" not in sys.path:
        sys.path.append("")
    stand_ins.install(app.shell, home / "stand-ins")
    app.start()


def serve() -> None:
    """Each line names a kernel's home, and is answered with that kernel's process id."""
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # so that nothing that a library prints is taken for a reply
    _import_libraries()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # an ended kernel leaves no zombie
    for line in sys.stdin:
        if pid := os.fork():
            print(pid, file=replies)
            continue
        try:
            replies.close()
            os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            np.random.seed()  # noqa: NPY002 (or every kernel would draw the same numbers)
            run_kernel(Path(json.loads(line)))
        finally:
            os._exit(1)
    if os.getpgrp() == os.getpid():  # The grader has ended, so its kernels end too.
        os.killpg(os.getpid(), signal.SIGKILL)


def _import_libraries() -> None:
    for name in LIBRARIES:
        with contextlib.suppress(ImportError):
            import_module(name)
    # The first picture loads much more. It avoids pyplot, whose backend needs a kernel.
    figure = import_module("matplotlib.figure").Figure()
    figure.subplots().semilogy([1, 10])
    figure.savefig(io.BytesIO(), format="png")
    gc.collect()
    gc.freeze()  # or each kernel's first collection would copy all of this memory


if __name__ == "__main__":
    if sys.argv[1:]:
        run_kernel(Path(sys.argv[1]))
    else:
        serve()
