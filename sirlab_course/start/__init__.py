"""`sirlab start`: the student's own folder of lessons, and JupyterLab."""
