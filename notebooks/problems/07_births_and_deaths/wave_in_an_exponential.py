"""A wave inside an exponential."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    u, k = -1, 2
    a, b = -2 * u, u**2 + k**2
    return Question(
        [a, b],
        [
            ([-a, b], "Check the sign of a: the sines of z'' and of a z' must cancel."),
            ([u, k], "Those are u and k. Give the coefficients a and b."),
            ([a, k**2 - u**2], "a is right. The term a z' has a cosine in it too."),
            ([a, u**2 + 1], "Each derivative of cos 2t or sin 2t brings a factor of 2."),
        ],
        "Collect the sines, which give a, and then the cosines, which give b.",
        parts=("a", "b"),
        units="",
    )
