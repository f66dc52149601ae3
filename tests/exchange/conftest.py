import pytest

from assistant.exchange.files import read_dictionary


@pytest.fixture
def write(tmp_path):
    def write_file(content, name="dictionary", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write_file


@pytest.fixture
def read(write):
    """Reads content from a file whose name says nothing of its format."""
    return lambda content, **options: read_dictionary(str(write(content, **options)))
