"""Finding and ranking the scanned documents."""
