"""Finding the problems and assignments in notebooks/problems, and drawing their numbers."""
