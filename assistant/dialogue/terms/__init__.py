"""Answers to questions about terms."""
