"""Tables and lists of entries."""
