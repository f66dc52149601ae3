import pytest

from assistant.model.document import Document
from assistant.proofreading.corrections import Corrections, corrected_text


@pytest.fixture
def check(stores):
    return Corrections(stores.dictionary, stores.collection).check_text


@pytest.fixture
def repaired(check):
    return lambda text, **options: corrected_text(text, check(text, **options))


@pytest.fixture
def check_documents(stores):
    return lambda texts: Corrections(stores.dictionary, stores.collection).check(
        [Document(str(at), text) for at, text in enumerate(texts)]
    )
