"""What several problems of this notebook use."""

GRAVITY = 9.81  # the pendulum is one metre long, so this is also g / L
Pair = tuple[float, float]
