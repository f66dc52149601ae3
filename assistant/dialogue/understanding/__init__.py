"""Working out what a typed sentence asks for."""
