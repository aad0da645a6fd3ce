"""The formats of Canvas, Moodle and Blackboard: what they hand out, and what they take back."""
