"""What a student's notebook uses besides the mathematics: checks, explorers and `start`."""
