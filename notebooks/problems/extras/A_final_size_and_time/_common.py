"""What several problems of this notebook use."""

from sirlab.epidemic.scenarios import scenario

FLU = scenario("school_flu")
BETA, GAMMA, N = FLU.model.beta, FLU.model.gamma, FLU.model.N
