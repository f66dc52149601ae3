"""Whether a term is a named entity, and of which class."""
