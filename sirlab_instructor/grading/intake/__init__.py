"""Stage 1: which files came in, whose they are, and which cell answers which question."""
