"""Loaders for the shipped dictionaries."""
