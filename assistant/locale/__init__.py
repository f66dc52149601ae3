"""The message catalogue: English in the source, Japanese in gettext files."""
