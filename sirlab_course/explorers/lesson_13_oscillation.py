"""Lesson 13: what three methods do to the energy of a pendulum."""

from collections.abc import Callable

import numpy as np

from sirlab.ode.solver import solve
from sirlab.plot.style import GUIDE, STYLE, TRUTH
from sirlab_course.explorers.sliders import Explorer, canvas, curve, slider

GRAVITY, SECONDS = 9.81, 20  # the pendulum is one metre long
METHODS = {"Euler": "euler", "RK4": "rk4", "symplectic Euler": "symplectic"}


def oscillation() -> Explorer:
    """A pendulum with no friction: change the method, the step and the angle of release."""
    left, right = canvas(2)
    left.set(xlim=(-np.pi, np.pi), xlabel="angle (radians)")
    left.set(ylim=(-8, 8), ylabel="angular velocity (radians per s)")
    right.set(xlim=(0, SECONDS), xlabel="time (s)", ylim=(0.5, 2), ylabel="energy / true energy")
    right.axhline(1, **GUIDE)
    loop = curve(left, "true solution", **TRUTH)
    path = curve(left, "computed", color=STYLE["rk4"]["color"], linewidth=0.8)
    energy = curve(right, "energy", color=STYLE["rk4"]["color"], linewidth=1)
    left.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)

    def update(method: str, h: float, degrees: float) -> str:
        start = np.radians(degrees)
        step = _symplectic_step if method == "symplectic" else method
        run = solve(_pendulum, (0, SECONDS), [start, 0], step, h=h)
        theta, omega = run.y
        ratio = (omega**2 / (2 * GRAVITY) + 1 - np.cos(theta)) / (1 - np.cos(start))
        loop.set_data(*_true_loop(start))
        path.set_data(theta, omega)
        energy.set_data(run.t, ratio)

        caption = (
            f"The energy lies between {ratio.min():.4f} and {ratio.max():.4f} times its true "
            f"value, and ends at {ratio[-1]:.4f}."
        )
        over = run.t[np.abs(theta) > np.pi]
        if over.size:
            caption += f" The pendulum goes over the top after {over[0]:.1f} s."
        return caption

    return Explorer(
        "Left, the computed pendulum in the phase plane, beside the true loop. Right, its energy "
        "over 20 seconds, as a multiple of the true energy.",
        [loop, path, energy],
        update,
        method=slider("method", METHODS, "euler"),
        h=slider("step in seconds, h", (0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2), 0.005),
        degrees=slider("angle of release, in degrees", range(15, 151, 15), 90),
    )


def _pendulum(t: float, y: np.ndarray) -> np.ndarray:
    return np.array([y[1], -GRAVITY * np.sin(y[0])])


def _symplectic_step(
    f: Callable[[float, np.ndarray], np.ndarray], t: float, y: np.ndarray, h: float
) -> np.ndarray:
    omega = y[1] + h * f(t, y)[1]
    return np.array([y[0] + h * omega, omega])


def _true_loop(start: float) -> tuple[np.ndarray, np.ndarray]:
    """The states that have the energy of a pendulum at rest at this angle."""
    around = np.linspace(0, 2 * np.pi, 201)
    theta = start * np.cos(around)
    speed = np.sqrt(2 * GRAVITY * np.abs(np.cos(theta) - np.cos(start)))
    return theta, -np.sign(np.sin(around)) * speed
