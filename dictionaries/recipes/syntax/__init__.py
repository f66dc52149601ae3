"""Recipes for the parser's frames and weights."""
