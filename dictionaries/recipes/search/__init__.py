"""The weights of the search ranking."""
