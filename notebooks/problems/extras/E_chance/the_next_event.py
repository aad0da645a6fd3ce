"""The next event."""

from sirlab_course.checks.answers.question import Question

from ._common import BETA, GAMMA, N


def question() -> Question:
    S, I, hours = 600, 50, 24
    infection, recovery = BETA * S * I / N, GAMMA * I
    total = infection + recovery
    return Question(
        [hours / total, infection / total],
        [
            ([1 / total, infection / total], "Your wait is in days, and hours are wanted."),
            ([hours / total, recovery / total], "That is the chance of a recovery."),
            (
                [hours / infection, infection / total],
                "That is the wait for an infection alone. A recovery ends the wait too.",
            ),
            (
                [hours / total, infection / recovery],
                "A chance cannot exceed 1. Divide by the rate of all events.",
            ),
            (
                [hours / total, 100 * infection / total],
                "That chance is a percentage. Give it as a number from 0 to 1.",
            ),
            (
                [hours / (BETA * I + recovery), BETA / (BETA + GAMMA)],
                "You left out S / N. Not every contact is with a susceptible pupil.",
            ),
            (
                [total, infection / total],
                "Your first value is the events a day. The wait is 1 over that.",
            ),
            (
                [total / hours, infection / total],
                "Your first value is the events an hour. Turn it over.",
            ),
            (
                [hours / recovery, infection / total],
                "That is the wait for a recovery alone. An infection ends the wait too.",
            ),
            (
                [hours / infection + hours / recovery, infection / total],
                "You added the two waits. It is the rates that add.",
            ),
            (
                [hours / (infection - recovery), infection / total],
                "Both kinds of event end the wait, so add their rates.",
            ),
            ([hours / total, BETA / (BETA + GAMMA)], "Your chance leaves out S / N."),
            (
                [hours / total, S / N],
                "0.6 is S / N, the chance that a contact is susceptible. Divide the infections a "
                "day by all the events a day, and give two decimal places.",
            ),
        ],
        "Add the infections and the recoveries a day. The more events, the shorter the wait.",
        decimals=2,
        parts=("the average wait", "the chance of an infection"),
        units=("hours", "share"),
    )
