from dataclasses import dataclass

import pytest

from assistant.documents.loading import ReadOptions, read_documents
from assistant.model.errors import MichigoError


@dataclass
class Reading:
    documents: list
    warnings: list

    @property
    def ids(self):
        return [document.id for document in self.documents]

    @property
    def lines(self):
        return [line for document in self.documents for line in document.text.split("\n")]

    @property
    def readings(self):
        return dict(pair for document in self.documents for pair in document.readings)

    def marked(self, kind):
        return [d.text[field.start : field.end] for d in self.documents for field in d.fields if field.kind == kind]


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Writes a file, if given its content, and reads it."""
    monkeypatch.chdir(tmp_path)

    def call(name, content=None, **options):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        warnings = []
        documents = list(read_documents([name], ReadOptions(**options), warnings.append))
        return Reading(documents, [warning.en for warning in warnings])

    return call


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def call(*arguments, **options):
        with pytest.raises(MichigoError) as raised:
            read(*arguments, **options)
        assert "\n" not in str(raised.value)
        return str(raised.value)

    return call
