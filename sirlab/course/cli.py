"""The released path of `sirlab.cli.main`, which the scripts of older installs import."""

from sirlab.cli import main

__all__ = ["main"]
