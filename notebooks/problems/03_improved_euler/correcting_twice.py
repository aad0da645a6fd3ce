"""Why not correct again?"""

from sirlab.epidemic.scenarios import scenario
from sirlab.ode.accuracy import convergence
from sirlab.ode.methods import Slope, State, Step, euler_step, heun_step, midpoint_step
from sirlab_course.checks.answers.question import Question


def question() -> Question:
    outbreak = scenario("mass_action")

    def twice(f: Slope, t: float, y: State, h: float) -> State:
        return y + h * (f(t, y) + f(t + h, heun_step(f, t, y, h))) / 2

    def stale(f: Slope, t: float, y: State, h: float) -> State:
        return y + h * (f(t + h, euler_step(f, t, y, h)) + f(t + h, heun_step(f, t, y, h))) / 2

    def by_k2_alone(f: Slope, t: float, y: State, h: float) -> State:
        k2 = f(t + h, euler_step(f, t, y, h))
        return y + h * (f(t, y) + f(t + h, y + h * k2)) / 2

    def errors(step: Step) -> list[float]:
        return list(convergence(outbreak.model, (0, 2), outbreak.y0, step, [0.02, 0.01]).error)

    return Question(
        errors(twice),
        [
            (errors(heun_step), "Those are improved Euler's. Is your third slope used at all?"),
            (errors(by_k2_alone), "You took k3 at y + h k2. Improved Euler's result uses k1 too."),
            (errors(stale), "You averaged k2 and k3, both from the end of the step. Keep k1."),
            (
                errors(midpoint_step),
                "Those are the midpoint method's. Give those of your own step.",
            ),
            (errors(euler_step), "Those are Euler's. Does your step return the corrected value?"),
        ],
        "Take k3 at time t + h and at improved Euler's result. Then step from y once more.",
        decimals=3,
        parts=["the error at h = 0.02", "the error at h = 0.01"],
        units="people",
    )
