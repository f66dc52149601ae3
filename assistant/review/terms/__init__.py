"""The queue of unknown terms."""
