"""Grading, the marking page, course sites and the web site. Students never load it."""
