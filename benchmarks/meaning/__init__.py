"""Hypotheses, records and the background glossary."""
