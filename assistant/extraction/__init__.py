"""Extraction and ranking of unknown terms."""
