"""Dictionaries for tokenizers and search engines."""
