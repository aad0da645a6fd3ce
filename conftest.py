"""Paths for pytest. In pyproject.toml they would depend on the folder that it is run from."""

collect_ignore_glob = [
    "notebooks/homework/hw?.ipynb",  # blank copies: tests/homework runs them
    "notebooks/problems",  # tests/notebooks loads these
    "tests/released/data",
]
