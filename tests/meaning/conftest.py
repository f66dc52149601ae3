import pytest

from assistant.meaning.explain import explain
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon


@pytest.fixture
def explained():
    """Explains a term from one text and the given entries."""

    def call(term, text="", *entries):
        return explain(term, SmallCollection([Document("doc", text)]), Lexicon(entries))

    return call


@pytest.fixture
def best(explained):
    return lambda *arguments: explained(*arguments).hypotheses[0]
