"""The real programs that exports are for. One that is absent skips its tests, except in CI."""

import os
import shutil
import subprocess
from importlib import import_module
from importlib.util import find_spec

import pytest

from benchmarks.engines import lucene


def require(found, package):
    if not found:
        reason = f"the package {package} is not installed"
        if os.environ.get("MICHIGO_REQUIRE_CONSUMERS") == "1":
            pytest.fail(reason)
        pytest.skip(reason)
    return found


def module(name, package):
    require(find_spec(name.partition(".")[0]), package)
    return import_module(name)


def real_lucene():
    require(shutil.which("javac") and shutil.which("java"), "default-jdk-headless")
    require(lucene.jars(), "liblucene8-java")
    return lucene


def run(*command, text=""):
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", errors="replace", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout
