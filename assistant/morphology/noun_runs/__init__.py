"""Noun runs: adjacent words that make one compound noun."""
