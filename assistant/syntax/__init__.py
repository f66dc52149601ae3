"""Phrases, dependencies and n-best parses."""
