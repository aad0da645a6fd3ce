"""Releasing homework, and grading it: intake, running, scoring, gradebook, feedback, in order."""
