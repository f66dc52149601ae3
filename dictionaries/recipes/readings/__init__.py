"""Recipes for dictionaries/readings."""
