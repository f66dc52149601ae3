import pytest

from assistant.model.document import Document
from assistant.proofreading.corrections import Corrections, corrected_text


@pytest.fixture
def check(resources):
    return Corrections(resources).check_text


@pytest.fixture
def repaired(check):
    return lambda text, **options: corrected_text(text, check(text, **options))


@pytest.fixture
def check_documents(resources):
    return lambda texts: Corrections(resources).check([Document(str(at), text) for at, text in enumerate(texts)])
