"""Ranked hypotheses about what a term means."""
