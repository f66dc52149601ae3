"""Scanning files into a workspace: store, analyse, rank."""
