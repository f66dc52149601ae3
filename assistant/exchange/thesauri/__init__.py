"""Thesauri and termbases."""
