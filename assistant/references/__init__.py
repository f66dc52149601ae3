"""Read-only vocabularies, and matching terms against their headings."""
