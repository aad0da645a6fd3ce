"""An earlier closure."""

from scipy.integrate import solve_ivp

from sirlab.epidemic.model import SIR
from sirlab.epidemic.reference import reference_solution
from sirlab.epidemic.scenarios import scenario
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    flu = scenario("school_flu")
    usual, shut = flu.model, SIR(0, flu.model.gamma, flu.model.N)

    def ill(*pieces: tuple[SIR, float]) -> float:
        """After each model in turn has run for its number of days."""
        y = flu.y0
        for model, days in pieces:
            y = reference_solution(model, y, [days]).y[:, 0]
        return y[1]

    def loosely(rtol: float, *pieces: tuple[SIR, float]) -> float:
        y = flu.y0
        for model, days in pieces:
            y = solve_ivp(model, (0, days), y, rtol=rtol).y[:, -1]
        return y[1]

    split = (usual, 45), (shut, 3), (usual, 22)
    closing = SIR(lambda t: 0 if 45 <= t < 48 else flu.model.beta, usual.gamma, usual.N)
    tighten = "Tighten rtol and atol until the first decimal stops changing."
    loose = f"That is close, and loose tolerances give such a value. {tighten}"
    return Question(
        ill(*split),
        [
            (loosely(1e-3, *split), loose),
            (loosely(1e-2, *split), loose),
            (
                loosely(1e-3, (closing, 70)),
                f"An unbroken run with the default tolerances gives that. Split it. {tighten}",
            ),
            (ill((usual, 70)), "That is the flu with no closure. Split the run at its two ends."),
            (ill((usual, 22)), "Your last piece starts from y0. Start where the one before ended."),
            (ill((usual, 67)), "Nothing changes during your closure, but the ill still recover."),
            (ill((usual, 45), (shut, 25)), "Your school stays shut. It opens again on day 48."),
            (
                ill((usual, 55), (shut, 3), (usual, 12)),
                "That is for the lesson's closure, which begins on day 55.",
            ),
        ],
        "Solve up to day 45, then to day 48, then to day 70, and tighten the tolerances.",
        decimals=1,
        units="people",
        population=usual.N,
    )
