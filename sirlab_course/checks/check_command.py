"""`sirlab check`."""

import argparse
import dataclasses
import re
import warnings
from fractions import Fraction
from typing import Any

from sirlab.data.reading.read_table import read_table
from sirlab.epidemic.model import SIR
from sirlab.epidemic.scenarios import scenario
from sirlab_course.checks.tables.check_table import table


def add_to(commands: Any) -> None:
    about = "Check a table of t, S, I and R that was made in any language."
    parser = commands.add_parser(
        "check", help=about, description=about, epilog="Exit: 0 passed, 1 wrong, 2 unreadable."
    )
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, columns split by spaces, or xlsx")
    parser.add_argument("--scenario", metavar="NAME", help="such as school_flu")
    parser.add_argument("--beta", type=_number, help="with the infections as beta S I / N")
    parser.add_argument("--gamma", type=_number)
    parser.add_argument("-N", type=_number, help="default: the sum of y0")
    parser.add_argument("--y0", nargs="+", metavar="COUNT", help="S, I and R at the start")
    parser.add_argument("--method", metavar="M", help="such as rk4 or ab2; default: any")
    parser.add_argument("--tol", type=_number, default=1e-3, help="a share of N; default: 0.001")
    parser.add_argument("--decimal", choices=".,", metavar="MARK", help="if the file is ambiguous")
    parser.add_argument("--sheet", metavar="NAME", help="if a workbook has several tables")
    parser.set_defaults(run=_check)


def _check(args: argparse.Namespace) -> int:
    source = args.file
    if args.decimal or args.sheet:
        with warnings.catch_warnings(action="ignore"):  # the verdict names what matters to it
            source = read_table(source, decimal=args.decimal, sheet=args.sheet)
    verdict = table(source, *_problem(args), args.method, args.tol)
    print(re.sub(r"\b(decimal|sheet)=", r"--\1 ", str(verdict)))  # as they are spelled here
    return {"passed": 0, "wrong": 1}.get(verdict.status, 2)


def _problem(args: argparse.Namespace) -> tuple[SIR, Any]:
    """The scenario, if there is one, with whatever else was given in place of its own."""
    given = {name: x for name in ("beta", "gamma", "N") if (x := getattr(args, name)) is not None}
    try:
        y0 = args.y0 and [_number(x) for x in " ".join(args.y0).replace(",", " ").split()]
    except argparse.ArgumentTypeError as reason:
        raise ValueError(f"--y0: {reason}") from None
    if y0:
        given.setdefault("N", sum(y0))
    if args.scenario:
        named = scenario(args.scenario)
        return dataclasses.replace(named.model, **given), y0 or named.y0
    if not (y0 and "beta" in given and "gamma" in given):
        raise ValueError("Say which problem: --scenario NAME, or --beta, --gamma and --y0 S I R.")
    return SIR(**given), y0


def _number(text: str) -> float:
    try:
        return float(Fraction(text))
    except (ValueError, ZeroDivisionError, OverflowError):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number such as 0.2 or 1/9") from None
