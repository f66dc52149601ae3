"""Ranking the headings that a term may belong to."""
