"""Phrases, dependencies and ranked readings."""
