"""Stage 4: the folder of marks, which keeps the files, the results and the markers' decisions."""
