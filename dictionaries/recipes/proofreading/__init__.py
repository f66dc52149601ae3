"""The tables and weights of the checker."""
