"""The abbreviations, long forms, synonyms and English names that a text gives for a term."""
