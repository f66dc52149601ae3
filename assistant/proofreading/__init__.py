"""Finding and repairing slips in text."""
