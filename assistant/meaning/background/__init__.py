"""What public data knows of established terms."""
