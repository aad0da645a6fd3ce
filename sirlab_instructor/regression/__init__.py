"""`sirlab test`: regression tests of notebooks, with their curves and their prose, under nbval."""
