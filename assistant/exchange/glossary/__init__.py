"""The vocabulary as one HTML page, for reading, searching and printing."""
