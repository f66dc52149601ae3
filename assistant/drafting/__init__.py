"""Drafts of a record from the user's own language model. Nothing here runs unless one is configured."""
