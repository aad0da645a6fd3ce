"""How a student's work is judged, and a wrong piece diagnosed."""
