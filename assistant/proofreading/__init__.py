"""Finding and repairing typos in text."""
