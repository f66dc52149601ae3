import pytest

from assistant.meaning.evidence import TermInContext
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon


@pytest.fixture
def asked():
    """The question about a term, from one text and the given entries."""

    def call(term, text="", *entries):
        collection = SmallCollection([Document("doc", text)])
        return TermInContext(term, tuple(collection.sentences_with(term)), collection, Lexicon(entries))

    return call
