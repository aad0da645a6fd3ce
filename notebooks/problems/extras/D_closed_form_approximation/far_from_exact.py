"""When C is not small."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    beta, g, S0, I0 = 1 / 2, 1 / 9, 0.69, 0.01
    C = S0 + I0 - 1
    true = 1 - g / beta
    return Question(
        [true + C, true, 1 / g],
        [
            ([true - C, true, 1 / g], "Check the sign of C, which is S0 + I0 - 1."),
            ([true, true, 1 / g], "The formula's limit depends on L, and L has C in it."),
            ([true + C, true + C, 1 / g], "In the model C exp(-g t) fades, so C is forgotten."),
            ([true + C, 0, 1 / g], "I falls to 0 in SIR. This asks about the model with no R."),
            ([beta * (true + C), true, 1 / g], "That is L. The denominator does not tend to 1."),
            ([true + C, g / beta, 1 / g], "Your second value is the model's S. Give its I."),
        ],
        "In the formula, let exp(-L t) tend to 0. The model settles at its endemic I. For the "
        "time, add the formulas for S and I.",
        decimals=3,
        parts=("the formula's limit", "the model's limit", "the time"),
        units=("share", "share", "months"),
    )
