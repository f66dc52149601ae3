"""The reading of each kanji of a compound, judged in its context."""
