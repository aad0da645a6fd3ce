"""The SIR model, what is known of it, and fitting it to counts."""
