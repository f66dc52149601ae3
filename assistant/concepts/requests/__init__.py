"""Understanding what a person types: a request, an answer, and the wordings of a topic."""
