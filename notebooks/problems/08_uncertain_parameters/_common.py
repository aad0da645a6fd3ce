"""What several problems of this notebook use."""

import numpy as np

from sirlab.epidemic.model import SIR

N, BETA, GAMMA = 1000, 0.2, 0.1
BETAS, GAMMAS = (0.16, 0.24), (0.08, 0.12)  # the ends of the lesson's ranges


def random_rates() -> SIR:
    """The lesson's 10,000 pairs of rates."""
    rng = np.random.default_rng(8)
    return SIR(rng.uniform(*BETAS, 10_000), rng.uniform(*GAMMAS, 10_000), N)
