"""Disambiguation from the other sentences of a text."""
