"""Characters that OCR confused."""
