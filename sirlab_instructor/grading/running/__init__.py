"""Stage 2: running a student's notebook in a kernel of its own, within limits."""
