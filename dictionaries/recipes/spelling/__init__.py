"""Recipes for spelling variants and synonyms."""
