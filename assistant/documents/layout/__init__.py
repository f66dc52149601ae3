"""Undoing the layout of text: wrapped lines, indents and drawn tables."""
