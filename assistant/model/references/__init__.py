"""Vocabularies that terms are matched against."""
