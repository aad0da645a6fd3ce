"""Where AB2 blows up."""

import sympy as sp

from sirlab_course.checks.answers.question import Question

from ._common import adams_weights


def question() -> Question:
    k, r, h = sp.symbols("k r h")

    def limit(new: sp.Rational, old: sp.Rational) -> sp.Expr:
        return sp.solve((r**2 - r + h * k * (new * r + old)).subs(r, -1), h)[0]

    new, old = adams_weights(0, -1)
    return Question(
        limit(new, old),
        [
            (limit(1, 0), "That is Euler's limit. You get it too if the older slope is added."),
            (limit(2 * new, 2 * old), "You get that with weights 3 and -1. Divide them by 2."),
            (-limit(new, old), "A step is positive. The slope is -k y, with a minus sign."),
        ],
        "Put f = -k y into AB2, replace the states by r^2, r and 1, and then put r = -1.",
        safe="down",
    )
