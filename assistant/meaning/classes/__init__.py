"""A term's semantic class and hypernym."""
