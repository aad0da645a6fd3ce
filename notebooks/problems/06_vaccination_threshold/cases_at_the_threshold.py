"""Why thirty-one?"""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    N, I0, R0 = sp.symbols("N I_0 R_0", positive=True)
    return Question(
        sp.sqrt(2 * N * I0 / R0),
        [
            (sp.sqrt(N * I0 / R0), "The second term of the series of the log has a 2 in it."),
            (2 * N * I0 / R0, "That is the square of the number of cases."),
            (sp.sqrt(2 * N * I0), "At the threshold S starts at N / R0, not at N."),
            (sp.sqrt(2 * N * I0 * R0), "The threshold is N / R0, and you have N R0."),
            (
                sp.sqrt(2 * I0 * R0 / N),
                "That equals c / S0, where S0 = N / R0, and the question asks for c. "
                "Follow S0 through your working.",
            ),
            (sp.sqrt(2 * I0 / R0), "Your formula lacks N. The threshold is N / R0 people."),
        ],
        "Put in I and S at the end, expand the log, and solve for c. Give a formula, not a number.",
        units="people",
        ranges={"N": (100, 1e7), "I0": (1, 100), "R0": (1, 20)},
    )
