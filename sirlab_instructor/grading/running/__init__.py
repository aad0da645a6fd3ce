"""Stage 2: running a student's notebook in a kernel of its own, within limits."""

# The limits, unless the command is given others.
SECONDS = 30  # for one cell
MEGABYTES = 2000  # for one submission
