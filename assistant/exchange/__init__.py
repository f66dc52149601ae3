"""Dictionaries in and out."""
