"""The queue of doubtful parses."""
