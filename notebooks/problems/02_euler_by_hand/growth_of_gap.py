"""Why the gap only grows."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    b, gamma, x = sp.symbols("b gamma x")
    from_sum, from_log = -gamma / b * x, -gamma / b * sp.log(1 - x)
    return Question(
        from_sum + from_log,
        [
            (from_sum - from_log, "Look at the sign of the logarithm: the gap subtracts I(S)."),
            (from_log, "That is the change in the logarithm's term. S + I changes too."),
            (from_sum, "That is the change in S + I. The logarithm's term changes too."),
            (from_log - from_sum, "Look at the sign of the change in S + I. Does it rise or fall?"),
            (gamma / b * x**2 / 2, "That is only the first term of a series. Keep the logarithm."),
            (0 * x, "The true solution keeps the gap at 0. Euler's step does not."),
            (
                from_sum + from_log.subs(x, -x),
                "A step multiplies S by 1 - x. Look at your logarithm.",
            ),
            (
                (from_sum + from_log) * (b / gamma) ** 2,
                "The threshold is gamma / b, not b / gamma.",
            ),
            (-gamma * x + from_log, "S + I falls by h gamma I. Write h I in terms of x and b."),
        ],
        "Find the changes in S + I and in log S separately. Use the names gamma, b and x.",
        units="people",
        ranges={"b": (1e-4, 1), "gamma": (0.01, 2), "x": (0, 1)},
    )
