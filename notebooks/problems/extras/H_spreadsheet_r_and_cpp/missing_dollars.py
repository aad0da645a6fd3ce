"""The missing dollars."""

from sirlab.ode.methods import euler_step
from sirlab_course.checks.answers.question import Question

from ._common import FLU, H


def question() -> Question:
    model = FLU.model
    _, I1, R1 = euler_step(model, 0, FLU.y0, H)
    return Question(
        R1 + H * model.N * I1,
        [
            (R1 + H * model.gamma * I1, "That is the right sheet's R. What has B4 become in G21?"),
            (R1, "That is R on day 5. Take a second step."),
            (model.N * I1, "That is the slope in G21. Take a step of 5 days with it."),
            (R1 + model.N * I1, "Multiply the slope by h before you add it."),
            (R1 + H * model.N * FLU.y0[1], "C20 moves down too, so the slope uses I on day 5."),
            (H * model.N * I1, "That is the change in the second step. Add R on day 5."),
        ],
        "A reference with no dollar signs moves down one row each time that it is copied.",
        decimals=1,
        units="people",
    )
