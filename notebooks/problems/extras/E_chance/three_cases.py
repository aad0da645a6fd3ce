"""Three cases."""

from sirlab_course.checks.answers.question import Question

from ._common import BETA, GAMMA, N


def question() -> Question:
    S, cases = 797, 3
    one_chain = GAMMA / (BETA * S / N)
    return Question(
        one_chain**cases,
        [
            (one_chain, "That is the chance for one chain. All three must die out."),
            ((GAMMA / BETA) ** cases, "That is for a school in which nobody is immune."),
            (GAMMA / BETA, "That is for one case, in a school in which nobody is immune."),
            (1 - one_chain**cases, "That is the chance that the flu takes off."),
            (cases * one_chain, "You added the three chances. For all three to happen, multiply."),
            (
                (one_chain / (1 + one_chain)) ** cases,
                "That is the chance that none of the three infects anybody. Longer chains end too.",
            ),
        ],
        "One chain dies out with chance 1 / Rt, and the chains do not affect each other.",
        decimals=2,
        units="share",
    )
