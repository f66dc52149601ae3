"""What an export would do to search."""
