"""Sentences that say what a term is."""
