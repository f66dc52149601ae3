"""The families of hypotheses: those that a dictionary has, that the text states, and that are inferred."""
