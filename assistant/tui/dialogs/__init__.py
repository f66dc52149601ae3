"""Dialogs that any screen can open with `ask`."""
