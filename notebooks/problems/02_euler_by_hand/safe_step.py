"""A step that never goes negative."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    b, N, gamma, I0, I = sp.symbols("b N gamma I0 I")
    return Question(
        1 / (b * N),
        [
            (1 / (b * I0), "That protects only the first step. How large can I become later?"),
            (N / b, "That reads as N / b. Put brackets round the whole denominator."),
            (1 / (b * I), "I changes as the run goes on. How large can it become?"),
            (1 / gamma, "That keeps I from going negative. S asks for a shorter step."),
            (b * N, "That is a rate, per day. A step is a time."),
            (1 / b, "The factor that multiplies S has I in it too. How large can I be?"),
            (
                2 / (b * N),
                "That takes the factor of S down to -1. S changes sign when it passes 0.",
            ),
            *(
                (1 / (b * N + sign * gamma), "The equation for S has no gamma in it.")
                for sign in (1, -1)
            ),
            (1 / (b * (N - 1)), "The counts need not be whole, so I can be as near N as you like."),
        ],
        "When does a step change the sign of S? Give a formula with the names b and N.",
        units="days",
        safe="down",
        ranges={"b": (0.01, 1), "N": (100, 1e6), "gamma": (0.01, 1)},
    )
