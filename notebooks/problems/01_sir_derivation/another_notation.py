"""Someone else's notation."""

from sirlab_course.checks.answers.question import Question


def question() -> Question:
    b, days, people = 0.00025, 5, 2400

    def reading(beta: float, gamma: float) -> tuple[float, float, float]:
        return beta, beta / gamma, people * gamma / beta

    beta, R0, threshold = reading(b * people, 1 / days)
    return Question(
        (beta, R0, threshold),
        [
            (reading(b, 1 / days), "The report's number is b, not beta: no N stands under it."),
            (reading(b / people, 1 / days), "Set b S I equal to beta S I / N: N moves up."),
            (reading(beta, days), "gamma is a rate, per day. Five days is a length of time."),
            ((beta, R0, 1 / R0), "Your threshold is a fraction of the village. Give it in people."),
            (
                (beta, R0, people - threshold),
                "Your threshold counts those who are no longer susceptible. Give S itself.",
            ),
            ((b, R0, threshold), "Your first value is the report's b. Our beta has N under it."),
            (
                (beta, R0, 1 - 1 / R0),
                "Your threshold is the share that must be immune. Give S itself.",
            ),
            (
                (beta, R0, people * R0),
                "Your threshold exceeds the village. Solve beta S / N = gamma.",
            ),
            ((beta, 1 / R0, people * R0), "Your R0 is gamma / beta, which is upside down."),
        ],
        "Match the report's infections to beta S I / N, get gamma from the length of illness, "
        "and ask at which S infections equal recoveries.",
        digits=3,
        parts=("beta", "R0", "the threshold"),
        units=("per day", "", "people"),
    )
