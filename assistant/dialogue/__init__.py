"""The dialogue: a request, what it needs settled, and the documents that match it by concept."""
