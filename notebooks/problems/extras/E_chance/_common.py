"""What several problems of this notebook use."""

N, BETA, GAMMA = 1000, 0.2, 0.1
