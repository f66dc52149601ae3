"""The record that accepting a hypothesis would store."""
