"""Judging a table of results, whatever program made it."""
