"""Tokenizers that use IPADIC, predicted without running them."""
