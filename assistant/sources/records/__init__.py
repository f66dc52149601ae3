"""Readers of bibliographic records."""
