"""Fitting an export to the engine that will search with it."""
