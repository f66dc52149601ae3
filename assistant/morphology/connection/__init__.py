"""Connection likelihood: which pair of word classes beats which at a word boundary (Nomura and Okui, EDR)."""
