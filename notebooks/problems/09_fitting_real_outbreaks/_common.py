"""What several problems of this notebook use."""

from typing import Any

import numpy as np

from sirlab.epidemic.model import SIR
from sirlab.epidemic.outbreaks import outbreak
from sirlab.epidemic.reference import reference_solution

N, START = 763, (762, 1, 0)
DAYS, IN_BED = outbreak("boarding_school").to_numpy().T


def model_ill(model: SIR, days: Any = DAYS) -> np.ndarray:
    return reference_solution(model, START, days).y[1]
