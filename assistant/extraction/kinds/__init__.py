"""The four kinds of unknown word (阿部ほか)."""
