"""Dropped, doubled, swapped and wrong kana, and repeated words."""
