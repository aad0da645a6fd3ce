"""Stage 5: the pages and tables that students and instructors read."""
