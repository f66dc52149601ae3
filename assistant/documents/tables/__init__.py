"""Readers of tables and JSON."""
