"""What several problems of this notebook use."""

from sirlab.epidemic.outbreaks import outbreak

N = 261
_, SUSCEPTIBLE, ILL = outbreak("eyam").to_numpy().T
