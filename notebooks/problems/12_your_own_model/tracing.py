"""One more arrow."""

from sirlab_course.checks.answers.question import Question
from sirlab_course.lesson_models.town import GAMMA, SIGMA

from ._common import BETA


def question() -> Question:
    rate, R0 = 0.1, BETA / GAMMA
    return Question(
        R0 * SIGMA / (SIGMA + rate),
        [
            (R0, "That is R0 with no tracing. Some of the exposed no longer reach I."),
            (BETA / (GAMMA + rate), "Your new arrow leaves I. It should leave E."),
            (R0 * rate / (SIGMA + rate), "You used the share who are traced. Use the others."),
            (R0 * (1 - rate), "0.1 is a rate, not a share. Compare the two flows out of E."),
            (R0 / (1 + rate * SIGMA), "sigma is 1/3 a day. The 3 is the latent period."),
            (SIGMA / (SIGMA + rate), "That is the share who reach I. How many does each infect?"),
        ],
        "Of all who leave E, what share go to I? Each of those infects beta / gamma others.",
        decimals=2,
        units="",
    )
