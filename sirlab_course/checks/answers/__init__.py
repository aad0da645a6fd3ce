"""Judging a number, a formula or a word."""
