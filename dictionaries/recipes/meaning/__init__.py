"""Recipes for what is stated about terms: the two classifiers, and the background glossary."""
