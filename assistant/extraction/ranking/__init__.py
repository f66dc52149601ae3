"""Which terms deserve a person's time first."""
