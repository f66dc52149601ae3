"""Widgets that screens and dialogs share."""
