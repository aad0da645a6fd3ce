"""Another decay."""

from sirlab.epidemic.closed_forms import peak
from sirlab.epidemic.scenarios import scenario
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    city = scenario("city")
    beta, gamma = city.model.beta, city.model.gamma
    most_ill = peak(city.model, city.y0).I

    def limits(rate: float) -> list[float]:
        return [1 / rate, 2 / rate]

    return Question(
        limits(beta * most_ill / city.model.N),
        [
            (limits(gamma), "Those are for a rate of 0.1. At what rate does S decay?"),
            (limits(beta), "You took the whole city to be infectious. Use I at the peak."),
            (
                limits(beta * most_ill / city.model.N - gamma),
                "You subtracted gamma, but the equation for S has no recovery in it.",
            ),
            (limits(beta * most_ill), "These are head counts, so the rate has N under it."),
            (limits(most_ill / city.model.N), "Your rate is I / N. It has beta in it too."),
            (
                [k * beta * most_ill / city.model.N for k in (1, 2)],
                "Those are rates. A step is a time, so the rate goes underneath.",
            ),
            (
                [city.model.N / (beta * most_ill)] * 2,
                "The first is right. A factor between 0 and -1 is still stable.",
            ),
        ],
        "Find the factor by which an Euler step multiplies S. When is it 0, and when -1?",
        decimals=2,
        within=0.006,  # The rate rounded to 0.492, as the solution prints it, gives 4.07.
        parts=["the limit for positivity", "the limit for stability"],
        units="days",
        safe="down",
    )
