"""Dictionaries for input methods and proofreading tools."""
