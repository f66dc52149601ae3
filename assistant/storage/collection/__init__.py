"""collection.db: the scanned text and what was worked out from it."""
