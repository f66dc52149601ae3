"""Recipes for semantic classes, hypernyms and named entities."""
