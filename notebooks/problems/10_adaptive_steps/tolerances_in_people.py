"""Tolerances in people."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    N, rtol, atol = 8e9, 1e-3, 1e-6
    allowed, level = (atol + rtol / N) * N, atol / rtol * N
    return Question(
        [allowed, level],
        [
            (
                [allowed / N, level / N],
                "Those are shares of the population. The question asks for people.",
            ),
            (
                [atol + rtol, atol / rtol],
                "That is right for a model that counts people. Here atol is a share of the world.",
            ),
            (
                [allowed, allowed],
                "At your second value I equals atol. It is rtol times I that must.",
            ),
            ([rtol, level], "Your first value is only the relative part. Add the absolute part."),
            (
                [rtol * N, level],
                "Near the start I is one person, so rtol times I is tiny. What of atol?",
            ),
            (
                [allowed, rtol / atol],
                "Your second value is rtol / atol. Solve rtol I = atol for I.",
            ),
        ],
        "Work out atol + rtol I with I as a share, and turn shares into people at the end.",
        digits=2,
        parts=["the error allowed", "the number ill"],
        units="people",
        population=N,
    )
