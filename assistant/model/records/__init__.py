"""The user's records, as plain values."""
