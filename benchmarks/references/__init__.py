"""The speed and accuracy of matching against references."""
