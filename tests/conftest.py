import json
import os
import sys
from contextlib import closing
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from assistant.cli.main import run
from assistant.workspace.services import Services

# These kill processes and set limits as only POSIX can.
collect_ignore = ["faults/test_killing.py", "faults/test_environment.py"] if sys.platform == "win32" else []
# The tests' own files are UTF-8, whatever the code page. The workers of `-n` inherit this.
if sys.platform == "win32":
    os.environ.setdefault("PYTHONUTF8", "1")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def private_workspace(tmp_path, monkeypatch):
    monkeypatch.setenv("MICHIGO_WORKSPACE", str(tmp_path / "workspace"))
    monkeypatch.setenv("MICHIGO_LANG", "en")
    monkeypatch.setenv("MICHIGO_USER", "tester")


@pytest.fixture
def services():
    with closing(Services()) as opened:
        yield opened


@pytest.fixture
def stores(services):
    return services._stores


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return [json.loads(line) for line in self.out.split("\n") if line]


@pytest.fixture
def michigo(capsys):
    """Runs a command line in this process, on the test's workspace."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Result(status, *capsys.readouterr())

    return call
