"""A rumour, part (b)."""

import sympy as sp

from sirlab.epidemic.closed_forms import peak
from sirlab.symbolic import S
from sirlab_course.checks.answers.question import Question

from ._common import FLU, N, rumour


def question() -> Question:
    path = rumour(2, N)
    (turn,) = sp.solve(path.diff(S), S)
    return Question(
        float(path.subs(S, turn)),
        [
            (float(turn), "That is S at the peak. How many are spreading the rumour then?"),
            (peak(FLU.model, FLU.y0).I, "That is the peak of the flu. Use the rumour's I(S)."),
            (float(sp.nsolve(path, S, N / 10)), "That many never hear it. The peak comes earlier."),
            (
                float(path.subs(S, turn).replace(sp.log, lambda x: sp.log(x, 10))),
                "The logarithm is the natural one, not base 10.",
            ),
            (
                N - float(sp.nsolve(path, S, N / 10)),
                "That many hear it in the end. How many spread it at once?",
            ),
        ],
        "Find the S at which your dI/dS is zero, and put it into your I(S).",
        decimals=0,
        units="people",
        population=N,
    )
