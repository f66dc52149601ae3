from contextlib import closing

import pytest

from tests.drafting.server import ModelServer


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "workspace"


@pytest.fixture
def server(folder, monkeypatch):
    """A running server that the test's workspace is set up to use."""
    monkeypatch.delenv("MICHIGO_MODEL_KEY", raising=False)
    with closing(ModelServer()) as running:
        running.configure(folder)
        yield running
