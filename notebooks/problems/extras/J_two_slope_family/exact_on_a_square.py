"""A third member of the family, part (b)."""

import sympy as sp

from sirlab_course.checks.answers.question import Question

from .step_on_a_square import question as step_on_a_square


def question() -> Question:
    def member(a: sp.Expr) -> list[sp.Expr]:
        return [a, 1 - 1 / (2 * a), 1 / (2 * a)]

    a, h = sp.symbols("a h")
    (best,) = sp.solve(step_on_a_square().right - sp.integrate(h**2, h), a)
    _, w1, w2 = member(best)
    # A wrong a does not show which of these three went wrong.
    recheck = "Check your formula from part (a), your integral of t², and how you solved for a."
    return Question(
        member(best),
        [
            ([best, w2, w1], "The weights are swapped. It is w2 that multiplies the second slope."),
            (member(sp.Integer(1)), "That is improved Euler, which overshoots on this equation."),
            (member(sp.Rational(1, 2)), "That is the midpoint method, which falls short here."),
            (member(3 * best), f"With that a, the step gives three times the true y(h). {recheck}"),
            ([best, 0.5, 0.5], "Your a is right. Equal weights belong only to a = 1."),
            (
                [best, 1 - best / 2, best / 2],
                "Your a is right. The condition for order 2 is a w2 = 1/2.",
            ),
            (member(1 / best), f"With that a, the step gives over twice the true y(h). {recheck}"),
            (member(best / 2), f"With that a, the step gives half of the true y(h). {recheck}"),
        ],
        "Set your formula equal to the true y(h), and solve for a. The weights follow from a.",
        decimals=3,
        parts=["a", "w1", "w2"],
        units="",
    )
