"""The review of unknown terms."""
