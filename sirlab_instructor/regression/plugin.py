"""The pytest plugin. Every run of pytest loads it, so it imports nothing until it is asked for."""

from pathlib import Path

import pytest

OPTIONS = {
    "--sirlab": "test notebooks under nbval, with their curves and their prose",
    "--sirlab-rerun": "also run each cell again after the whole notebook",
    "--sirlab-refresh": "store the new outputs in place of comparing them",
}


def pytest_addoption(parser: pytest.Parser) -> None:
    for name, meaning in OPTIONS.items():
        parser.getgroup("sirlab").addoption(name, action="store_true", help=meaning)


def pytest_configure(config: pytest.Config) -> None:
    option = config.option
    option.sirlab = option.sirlab or option.sirlab_rerun or option.sirlab_refresh
    if option.sirlab:
        if not hasattr(option, "nbval"):
            raise pytest.UsageError("--sirlab needs nbval, which comes with sirlab's extra `test`.")
        option.nbval = False  # or each notebook would run twice
        option.nbval_current_env = not option.nbval_kernel_name


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not (parent.config.option.sirlab and file_path.suffix == ".ipynb"):
        return None
    from sirlab_instructor.regression.notebook_items import Notebook

    return Notebook.from_parent(parent, path=file_path)
