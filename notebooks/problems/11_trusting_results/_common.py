"""What several problems of this notebook use."""

N, START = 763, (762, 1, 0)
BETA, GAMMA = 1.669226, 0.443450  # the boarding school, from lesson 09
HASTE = 1.1  # every slope of the program in exercises 11.1 and 11.2 is too large by this factor
