import pytest

from assistant.concepts.evidence import Question
from assistant.concepts.structure.analyse import analyse
from assistant.concepts.structure.sources import SOURCES
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.lexicon import Lexicon


@pytest.fixture(scope="session")
def structures():
    def call(term, text="", *entries):
        question = Question(term, (), SmallCollection([Document("doc", text)]), Lexicon(entries))
        return analyse(question, [clue for source in SOURCES for clue in source(question)])

    return call
