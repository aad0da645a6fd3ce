"""What several problems of this notebook use."""

SAFETY, MAX_GROWTH = 0.9, 5  # as in the lesson's own solver
