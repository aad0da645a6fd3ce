"""Judging a step function by calling it."""
