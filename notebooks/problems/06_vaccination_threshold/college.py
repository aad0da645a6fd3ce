"""A college."""

from sirlab.epidemic.model import SIR
from sirlab.epidemic.vaccination import doses_needed, herd_threshold
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    N, ill, immune, efficacy = 2400, 5, 300, 0.8
    model, y0 = SIR(0.45, 0.15, N), (N - ill - immune, ill, immune)
    right = doses_needed(model, y0, efficacy)
    return Question(
        right,
        [
            ((y0[0] - N / model.R0) / efficacy, "The sum is right, but doses come whole."),
            (right - 1, "That leaves S a little above the threshold. Which way must you round?"),
            (
                doses_needed(model, y0),
                "That many must become immune, but not every dose makes someone immune.",
            ),
            (
                round(doses_needed(model, y0) * efficacy),
                "You multiplied by the efficacy. A weaker vaccine takes more doses, not fewer.",
            ),
            (
                doses_needed(model, (N - ill, ill, 0), efficacy),
                "The students who are immune already are not in S, and need no dose.",
            ),
            (
                doses_needed(model, (N - immune, ill, immune - ill), efficacy),
                "The students who are ill are not in S either.",
            ),
            (
                round(N * herd_threshold(model, efficacy)),
                "That is the rule for a college in which everyone is susceptible. Start from S.",
            ),
            (round(N / model.R0), "That many may stay susceptible. How many must be made immune?"),
            (
                round(N / model.R0 / efficacy),
                "That many doses would immunise the 800 who may stay in S.",
            ),
            (right + 1, "That many are enough, but so is one fewer."),
            (
                round(N * herd_threshold(model)),
                "That many must be outside S in all. Some are already, and not every dose works.",
            ),
        ],
        "Find the S at which I stops growing, how far above it S starts, and what one dose does.",
        units="doses",
    )
