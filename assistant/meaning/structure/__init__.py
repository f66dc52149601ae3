"""The inside of a compound: its bracketing, the relation of its sides, and a paraphrase."""
