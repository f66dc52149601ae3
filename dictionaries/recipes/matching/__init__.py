"""The tables and models that match terms against headings."""
