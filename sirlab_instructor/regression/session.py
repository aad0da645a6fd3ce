"""Running pytest for `sirlab test`, with no configuration and with a report of our own."""

import os
import textwrap
from collections import Counter
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pytest

PASSED, DIFFERS, CANNOT_RUN, SKIPPED = "passed", "failed", "could not run", "skipped"


def run(paths: list[Path], refresh: bool = False, rerun: bool = False, timeout: int = 600) -> int:
    """Returns 0 if all is well, 1 if something differs, and 2 if something cannot be run."""
    options = ["-c", os.devnull, "--rootdir=.", "--noconftest", "--assert=plain", "--sirlab"]
    options += ["-p", "nbval.plugin", "-p", "sirlab_instructor.regression.plugin"]
    options += ["-p", "no:terminal", "-p", "no:cacheprovider", f"--nbval-cell-timeout={timeout}"]
    options += ["--sirlab-refresh"] * refresh + ["--sirlab-rerun"] * rerun
    session = Session(paths)
    # The settings of a project that happens to lie around the notebooks must not apply.
    with patch.dict(
        os.environ, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", PYTEST_ADDOPTS="", PYTEST_PLUGINS=""
    ):
        status = pytest.main(options, plugins=[session])
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        print("Stopped before the end. Each notebook is either as it was, or wholly refreshed.")
        return 2
    counts = Counter(session.outcomes.values())
    print(f"Notebooks: {', '.join(f'{count} {outcome}' for outcome, count in counts.items())}")
    if counts[CANNOT_RUN] or counts[SKIPPED] == len(paths):
        return 2
    return int(counts[DIFFERS] > 0)


class Session:
    """pytest's hooks, to collect just these notebooks and to tell of each as it ends."""

    def __init__(self, paths: list[Path]) -> None:
        self.paths = {Path(os.path.abspath(path)): path for path in paths}
        self.outcomes: dict[Path, str] = {}
        self.reports: dict[str, None] = {}  # for the notebook that is running, each only once

    def pytest_collection(self, session: pytest.Session) -> bool:
        from sirlab_instructor.regression.notebook_items import Notebook

        session.config.option.color = "no"  # which nbval reads
        files = [Notebook.from_parent(session, path=path, nodeid=str(path)) for path in self.paths]
        session.items = [item for file in files for item in file.collect()]
        session.testscollected = len(session.items)
        return True

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: Any, call: Any) -> Any:
        from sirlab_instructor.regression.notebook_items import Differs

        report = yield
        outcome = self.outcomes.setdefault(item.path, PASSED)
        if report.failed:
            is_difference = isinstance(call.excinfo.value, Differs) and outcome != CANNOT_RUN
            self.outcomes[item.path] = DIFFERS if is_difference else CANNOT_RUN
            unstarted = f"Its kernel failed: {call.excinfo.value}"
            self.reports[report.longreprtext if call.when == "call" else unstarted] = None
        elif report.skipped and item.parent.obstacle:
            self.outcomes[item.path] = SKIPPED
            self.reports[report.longrepr[2]] = None
        if call.when == "teardown" and item.name in ("notebook", "text"):
            print(f"{self.paths[item.path]}: {self.outcomes[item.path]}", flush=True)
            for text in self.reports:
                print(f"\n{textwrap.indent(text, '    ')}\n", flush=True)
            self.reports = {}
        return report
