"""How the error of a method falls as its step shrinks."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sirlab.ode.arguments import Args, as_doubles, as_step_size
from sirlab.ode.error_messages import warn
from sirlab.ode.methods import Model, Step
from sirlab.ode.problem import Problem
from sirlab.ode.solver import solve

if TYPE_CHECKING:
    import pandas as pd


def convergence(
    f: Model,
    t_span: Sequence[float],
    y0: ArrayLike,
    method: str | Step,
    hs: Iterable[float],
    *,
    exact: Callable[[Any], Any] | None = None,
    args: Args = (),
) -> "pd.DataFrame":
    """Solve once for each step size in `hs`, and measure the error.

    Parameters
    ----------
    f, t_span, y0, method, args : as for `solve`
    hs : step sizes
    exact : function of t that gives the true state
        By default, `reference_solution` for a plain SIR model with constant rates, and for
        any other f SciPy's DOP853 at a tolerance of 1e-13.

    Returns
    -------
    DataFrame with a row for each step size: `h`; `error`, the largest over all steps and
    equations; `order`, measured against the row before; and `nfev`.

    Examples
    --------
    >>> table = convergence(lambda t, y: y, (0, 1), 1, "heun", [0.02, 0.01], exact=np.exp)
    >>> print(f"{table.order[1]:.1f}")
    2.0
    """
    import pandas as pd

    if not np.iterable(hs) or not (hs := list(hs)):
        raise ValueError(f"hs must be a list of step sizes, such as [1, 0.5], but it is {hs!r}.")
    rows = []
    for h in hs:
        size = as_step_size(h)
        sol = solve(f, t_span, y0, method, h=h, args=args)
        t = sol.t.astype(float)
        if size > abs(t[-1] - t[0]) * (1 + 1e-9):  # The factor allows for round-off.
            warn(f"hs has {size:g}, more than all of t_span. Give sizes of steps, not counts.")
        truth = true_states(f, y0, t, args) if exact is None else _evaluate(exact, t, sol.y.shape)
        error = np.abs(sol.y - truth).max()
        rows.append((size, np.inf if error != error else float(error), sol.nfev))  # NaN: blew up

    table = pd.DataFrame(rows, columns=["h", "error", "nfev"])
    # If error = C h^p, then p is the slope of log(error) against log(h).
    with np.errstate(all="ignore"):
        order = np.log(table.error).diff() / np.log(table.h).diff()
    table.insert(2, "order", order.where(np.isfinite(order)))
    return table


def true_states(f: Model, y0: ArrayLike, t: np.ndarray, args: Args = ()) -> np.ndarray:
    """The solution from y0 at t[0], far more accurately than the methods under study give it."""
    from scipy.integrate import solve_ivp

    start = as_doubles(y0)
    if hasattr(f, "truth") and (known := f.truth(start, t - t[0])) is not None:
        return known
    problem = Problem(f, t[0], start, args)
    shape, sizes = problem.y0.shape, np.abs(problem.y0[problem.y0 != 0])
    sol = solve_ivp(
        lambda t, y: problem(t, y.reshape(shape)).ravel(),
        (t[0], t[-1]),
        problem.y0.ravel(),
        "DOP853",
        dense_output=True,
        rtol=1e-13,  # SciPy accepts little less than this.
        atol=1e-15 * (sizes.min() if sizes.size else 1),  # small enough to follow a tiny start
        max_step=abs(t[-1] - t[0]) / 200 or np.inf,  # long steps make the values between poor
    )
    if not sol.success:
        raise ValueError(
            f"The true solution could not be followed past t = {sol.t[-1]:g}; it may blow up "
            "there. Use a shorter t_span, or give the solution as exact=."
        )
    return sol.sol(t).reshape(*shape, len(t))


def _evaluate(exact: Callable[[Any], Any], t: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    try:
        result = exact(t)
        values = np.array(getattr(result, "y", result), ndmin=2)
    except (TypeError, ValueError):  # it takes one time at once, as math.exp does
        values = np.stack([np.atleast_1d(exact(time)) for time in t], axis=-1)
    if values.shape != shape:
        raise ValueError(
            f"exact(t) gave shape {values.shape}, but the solution has shape {shape}. "
            "It must return one value for each equation."
        )
    return values
