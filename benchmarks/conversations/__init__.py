"""Multi-turn conversations with what each turn must do."""
