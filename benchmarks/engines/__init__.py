"""Exports measured in real Lucene."""
