"""Recipes for termhood and the ranking of terms."""
