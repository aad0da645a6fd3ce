"""The elasticity of the threshold."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    R0 = sp.Symbol("R_0", positive=True)
    share = 1 - 1 / R0
    slope = share.diff(R0)  # beta d/dbeta is R0 d/dR0
    return Question(
        R0 * slope / share,
        [
            (slope, "That is the sensitivity to R0. An elasticity compares percentages."),
            (R0 * slope, "You multiplied by beta, but did not divide by the threshold."),
            (slope / share, "You divided by the threshold, but did not multiply by beta."),
            (-R0 * slope / share, "That is for gamma. Does a larger beta raise the threshold?"),
            (share, "That is the threshold itself. How does it change with beta?"),
            (R0 * slope * share, "You multiplied by the threshold. An elasticity divides by it."),
        ],
        "Differentiate 1 - gamma / beta, multiply by beta, divide by the threshold, and use R0.",
        units="",
        ranges={"R0": (1, 20)},
    )
