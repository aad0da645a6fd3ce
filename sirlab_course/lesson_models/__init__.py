"""Models that both a lesson's explorer and its problems use."""
