"""Days in bed."""

from sirlab.epidemic.closed_forms import final_state
from sirlab.epidemic.fitting import fit
from sirlab_course.checks.answers.question import Question

from ._common import DAYS, IN_BED, START, N


def question() -> Question:
    reported, bed_days = 512, IN_BED.sum()
    school = fit(DAYS, IN_BED, N=N)
    return Question(
        bed_days / reported,
        [
            (reported / bed_days, "That is gamma. How long does an illness last?"),
            (bed_days / N, "Not all of the 763 boys fell ill."),
            (1 / school.model.gamma, "That comes from the fitted gamma. Use the reported total."),
            (
                bed_days / final_state(school.model, START)[2],
                "You divided by the number ever ill in the model. Use the number reported.",
            ),
            (
                bed_days,
                "That is the area, in days in bed for the whole school. Share it among the ill.",
            ),
            (
                bed_days / len(DAYS),
                "That is the mean number in bed. Divide the area by those who fell ill.",
            ),
        ],
        "The area under I is the final R divided by gamma, and the counts add up to that area.",
        decimals=1,
        units="days",
    )
