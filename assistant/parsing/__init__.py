"""Parsing documents: the parser, people's answers and discourse together."""
