"""Checking that a closed form may be asked of a model."""

import numpy as np
from numpy.typing import ArrayLike

from sirlab.epidemic.model import SIR
from sirlab.ode.arguments import as_state


def require_plain(what: str, model: object) -> None:
    """A formula for the SIR equations says nothing of a model that changes them."""
    if not isinstance(model, SIR):
        given = getattr(model, "__name__", None) or repr(model)
        raise ValueError(
            f"{what} needs an SIR model, such as SIR(0.2, 0.1, N=1000), but it was given {given}. "
            "It holds for those equations alone. For your own, use solve."
        )
    if not model.is_plain:
        raise ValueError(
            f"{what} holds for the plain SIR equations alone, and {type(model).__name__} has its "
            "own __call__. Use solve."
        )
    if model.varies_in_time:
        raise ValueError(
            f"{what} holds only for constant rates, and here beta changes with time. Use solve."
        )


def checked_start(what: str, model: SIR, y0: ArrayLike) -> np.ndarray:
    """y0 as floats, once it is known that `what` can be asked of this model."""
    require_plain(what, model)
    y = as_state(y0).astype(float)
    model.check_start(y)
    return y
