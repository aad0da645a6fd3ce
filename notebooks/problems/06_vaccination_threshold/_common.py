"""What several problems of this notebook use."""

from typing import Any

import numpy as np

from sirlab.epidemic.closed_forms import final_state
from sirlab.epidemic.model import SIR

SCHOOL = SIR(0.2, 0.1, 1000)


def start(immune: Any) -> np.ndarray:
    return np.array([999 - immune, np.ones_like(immune), immune])


def total_cases(y0: np.ndarray) -> Any:
    return y0[0] - final_state(SCHOOL, y0)[0]
