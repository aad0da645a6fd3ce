"""`sirlab homework mark`: a page on which the instructor marks the class, and its server."""
