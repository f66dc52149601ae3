"""How words are used in dictionaries and running text: how they are read, and what they join."""
