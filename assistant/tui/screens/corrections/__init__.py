"""The corrections screen."""
