"""An oscillation."""

import math

import numpy as np

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    # RK4's growth factor is the series of exp(z) through z^4.
    G = np.polynomial.Polynomial([1 / math.factorial(k) for k in range(5)])
    up, down = (G(np.polynomial.Polynomial([0, sign * 1j])) for sign in (1, -1))
    limit = (up * down - 1).roots().real.max()  # |G(ih)|^2 = G(ih) G(-ih)
    on_real_axis = -(G - 1).roots().real.min()  # the complex roots lie to the right of it
    return Question(
        limit,
        [
            (on_real_axis, "That is the limit on the real axis. Here z = ih is imaginary."),
            (limit**2, "That is the limit on h squared."),
            (
                ((up + down) / 2 - 1).roots().real.max(),
                "You kept only the real part of G. Its size depends on the imaginary part too.",
            ),
            (2, "That is Euler's limit on the real axis. This asks for RK4's, with z = ih."),
            (math.sqrt(6), "There the imaginary part of G is 0, but |G| is still below 1."),
        ],
        "The square of |G| is the square of its real part plus the square of its imaginary part.",
        decimals=2,
        safe="down",
    )
