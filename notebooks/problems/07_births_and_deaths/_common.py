"""What several problems of this notebook use."""

import numpy as np

from sirlab.epidemic.model import SIR


def endemic_eigenvalue(model: SIR) -> complex:
    """Of the pair at the endemic equilibrium, the one above the real axis."""
    beta, mu = model.beta, model.mu
    S, I = 1 / model.R0, mu * (model.R0 * (1 - model.p) - 1) / beta
    values = np.linalg.eigvals([[-beta * I - mu, -beta * S], [beta * I, 0]])
    return complex(values[values.imag.argmax()])
