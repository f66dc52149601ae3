"""The only door to Sudachi."""
