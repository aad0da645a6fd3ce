"""Paths for pytest. In pyproject.toml they would depend on the folder that it is run from."""

from pathlib import Path

collect_ignore_glob = [
    "notebooks/homework/hw?.ipynb",  # blank copies: tests/homework runs them
    "notebooks/problems",  # tests/notebooks loads these
    "tests/released/data",
]


def pytest_configure(config):
    config.option.nbval_sanitize_with = str(Path(__file__).parent / "tests" / "nbval_sanitize.cfg")
