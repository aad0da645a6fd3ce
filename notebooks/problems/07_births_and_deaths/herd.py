"""A herd."""

from sirlab.epidemic.model import SIR
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    N, beta, gamma, mu = 6000, 0.6, 0.2, 0.05
    R0 = SIR(beta, gamma, N, mu=mu).R0
    S = N / R0
    I = mu * (N - S) / (gamma + mu)
    S_plain = N * gamma / beta
    no_deaths = "That R0 is beta / gamma. Recovery is not the only way to stop being infectious."
    return Question(
        [R0, S, I],
        [
            ([beta / gamma, S_plain, N * mu * (beta / gamma - 1) / beta], no_deaths),
            ([beta / gamma, S_plain, mu * (N - S_plain) / (gamma + mu)], no_deaths),
            ([R0, S / N, I / N], "Those are shares of the herd. Give numbers of animals."),
            ([R0, S, N - S], "Not every animal outside S is ill. Most of them are immune."),
            ([R0, S, mu * (N - S) / gamma], "In the balance for I, the ill leave the farm too."),
            (
                [R0, S, N - S - I],
                "Your last value is the number immune. Give the number infectious.",
            ),
            (
                [R0, S, mu * N / (gamma + mu)],
                "Not all the young are infected: some leave while in S.",
            ),
            ([beta / gamma, S, I], no_deaths),
        ],
        "I' = 0 fixes S. Put that S into S' = 0, where the births are mu N.",
        digits=3,
        parts=("R0", "S", "I"),
        units=("", "animals", "animals"),
        population=N,
    )
