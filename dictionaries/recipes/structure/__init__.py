"""Recipes for dictionaries/structure."""
