"""How much Euler gains."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    import sympy as sp

    h, x, u = sp.symbols("h x u", positive=True)
    right = sp.cancel(((x + h * u) ** 2 + (u - h * x) ** 2) / (x**2 + u**2))
    return Question(
        right,
        [
            (sp.sqrt(right), "That is the factor for the size of the swing. Energy is its square."),
            (right - 1, "That is the share gained. The factor includes what was there before."),
            (right / 2, "The old energy has the half in it too, so the halves cancel."),
            (sp.Integer(1), "The true energy is constant, but Euler's has terms in h squared."),
        ],
        "Square x + h u and u - h x, add them, and take out x² + u² as a factor.",
    )
