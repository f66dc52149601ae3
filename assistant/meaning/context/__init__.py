"""Evidence from the sentences that use a term."""
