"""The dictionary screen and its sections."""
