"""When the integral can be done."""

import math

from sirlab.epidemic.closed_forms import peak
from sirlab_course.checks.answers.question import Question

from ._common import BETA, FLU, GAMMA, N

S0, I0, _ = map(int, FLU.y0)


def question() -> Question:
    half = math.log(S0 / I0) / BETA
    return Question(
        half,
        [
            (
                math.log(N / 2 / I0) / BETA,
                "That is pure exponential growth. The spread slows as S falls.",
            ),
            (half * BETA, "That is beta times the time. A factor was left outside the integral."),
            (
                math.log(2 * S0 / N) / BETA,
                "That is about log(2) / beta. The integral has two partial fractions, and a log "
                "from each.",
            ),
            (half / math.log(10), "The logarithm is the natural one, not base 10."),
            (peak(FLU.model, FLU.y0).t, "That is the day for gamma = 0.1. Here nobody recovers."),
            (
                half * BETA / GAMMA,
                "That is the time for a rate of 0.1. With gamma = 0, I grows at 0.2.",
            ),
            (
                math.log(N / 2 / I0) / (BETA - GAMMA),
                "That is exponential growth at the rate 0.1. Here gamma is 0, and S falls.",
            ),
            (half / N, "That is N times too short. The infections are beta S I / N."),
        ],
        "With gamma = 0, I = N - S. Split 1 / (S (N - S)) into partial fractions.",
        decimals=1,
        units="days",
    )
