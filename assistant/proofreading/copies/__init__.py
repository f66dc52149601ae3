"""Writing corrected copies."""
