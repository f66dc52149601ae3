"""The user's records: adding, linking, promotion and undo."""
