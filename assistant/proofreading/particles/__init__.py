"""Missing, surplus and wrong particles."""
