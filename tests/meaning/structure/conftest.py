import pytest

from assistant.meaning.evidence import TermInContext
from assistant.meaning.structure.analyse import analyse
from assistant.meaning.structure.sources import SOURCES
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon


@pytest.fixture(scope="session")
def structures():
    def call(term, text="", *entries):
        question = TermInContext(term, (), SmallCollection([Document("doc", text)]), Lexicon(entries))
        return analyse(question, [clue for source in SOURCES for clue in source(question)])

    return call
