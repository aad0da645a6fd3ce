"""Stage 3: from what a notebook did to its marks. Begin with `mark_notebook`."""
