"""What is worked out once for a vocabulary, so that a match is quick."""
