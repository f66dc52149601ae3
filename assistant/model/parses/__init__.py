"""Parsed sentences, as plain values."""
