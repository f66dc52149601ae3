"""Counts of characters, words and word classes, looked up for a whole text at once."""
