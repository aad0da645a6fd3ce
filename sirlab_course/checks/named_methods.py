"""Methods that have a name, so that a check can say which one a student has written."""

from fractions import Fraction

import numpy as np

from sirlab.ode.methods import Method
from sirlab.ode.tableau import Tableau


def _tableau(*rows: str) -> Tableau:
    """From the rows of A below the diagonal, and last b."""
    table = np.full((len(rows) + 1, len(rows)), Fraction(0))
    for i, row in enumerate(rows, 1):
        table[i, :i] = [Fraction(x) for x in row.split()]
    return Tableau(table[:-1], table[-1], table[:-1].sum(axis=1))


NAMED = {
    "Euler's method": _tableau("1"),
    "improved Euler (Heun's method)": _tableau("1", "1/2 1/2"),
    "the midpoint rule": _tableau("1/2", "0 1"),
    "RK4": _tableau("1/2", "0 1/2", "0 0 1", "1/6 1/3 1/3 1/6"),
    "Ralston's method": _tableau("2/3", "1/4 3/4"),
    "Kutta's third-order method": _tableau("1/2", "-1 2", "1/6 2/3 1/6"),
    "Heun's third-order method": _tableau("1/3", "0 2/3", "1/4 0 3/4"),
    "Shu and Osher's third-order method": _tableau("1", "1/4 1/4", "1/6 1/6 2/3"),
    "Bogacki and Shampine's method": _tableau("1/2", "0 3/4", "2/9 1/3 4/9"),
    "Kutta's 3/8 rule": _tableau("1/3", "-1/3 1", "1 -1 1", "1/8 3/8 3/8 1/8"),
}

# The library's titles are for legends. These read better in a sentence.
LONG_TITLES = {
    "trapezoid": "the trapezoid rule",
    "implicit midpoint": "the implicit midpoint rule",
    "Verlet": "Verlet (leapfrog)",
    "AB2": "two-step Adams-Bashforth (AB2)",
    "AB3": "three-step Adams-Bashforth (AB3)",
    "AB4": "four-step Adams-Bashforth (AB4)",
    "AM2": "two-step Adams-Moulton (AM2)",
    "AB2-trapezoid": "AB2 corrected once by the trapezoid rule",
}


def long_title(method: Method) -> str:
    return LONG_TITLES.get(method.title, method.title) if method.names else "the method asked for"


def name_of(found: Tableau) -> str | None:
    return next((name for name, known in NAMED.items() if known == found), None)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
