"""Whether the user's text has a term by itself, and not only inside longer ones."""

import re

from assistant.model.collection import Collection
from assistant.model.spans import spans_of

_NOUN_LETTER = re.compile("[0-9A-Za-z０-９Ａ-Ｚａ-ｚァ-ヺー一-鿿々]")


def free_uses(term: str, collection: Collection, limit: int) -> list[str]:
    """The term as written, for each place where it stands free in the first `limit` sentences that contain it."""
    places = (
        (each.text, *span) for each in collection.sentences_with(term, limit) for span in spans_of(term, each.text)
    )
    return [
        text[start:end]
        for text, start, end in places
        if not _NOUN_LETTER.search(text[max(0, start - 1) : start] + text[end : end + 1])
    ]
