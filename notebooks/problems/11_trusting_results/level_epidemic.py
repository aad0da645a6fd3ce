"""Manufacture your own."""

import sympy as sp

from sirlab_course.checks.answers.question import Question

from ._common import N


def question() -> Question:
    t, gamma, I = sp.Symbol("t"), sp.Rational(1, 2), 50
    R = gamma * I * t
    return Question(
        gamma * N / (N - I - R),
        [
            (gamma * N / (N - R), "Your S still includes the 50 who are ill."),
            (gamma * N / (N - I), "That holds I level only at first. S falls as time goes on."),
            (gamma / (N - I - R), "That is b, the constant of b S I. Our infections are over N."),
            (gamma * N / (N - I - I * t), "R grows at the rate gamma I, and you left out gamma."),
            (gamma * N / (N - I + R), "Your S rises with time. Look at its sign."),
            ((N - I - R) / (gamma * N), "That is upside down. Solve beta S / N = gamma for beta."),
            (N / (N - I - R), "That is beta / gamma. Multiply it by gamma."),
            (gamma * N / (N - I - gamma * t), "R grows at the rate gamma I, and you left out I."),
            (gamma, "That holds I level only if everyone is susceptible. Where is S / N?"),
        ],
        "Find R from R' = gamma I, then S from the total, then beta from I' = 0.",
        units="per day",
        ranges={"t": (0, 28)},
    )
