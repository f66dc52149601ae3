"""Real Lucene with the analysers of the guide. It needs a JDK and Debian's liblucene8-java."""

import os
import subprocess
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

_JARS = ("core", "analyzers-common", "analyzers-kuromoji")


def jars() -> list[Path]:
    """Empty if one is missing."""
    found = [sorted(Path("/usr/share/java").glob(f"lucene-{name}-8*.jar")) for name in _JARS]
    return [versions[-1] for versions in found] if all(found) else []


@cache
def _compiled() -> TemporaryDirectory[str]:
    folder, source = TemporaryDirectory(), Path(__file__).with_name("LuceneSearch.java")
    subprocess.run(["javac", "-cp", os.pathsep.join(map(str, jars())), "-d", folder.name, source], check=True)
    return folder


def _run(commands: Iterable[tuple[str, str]], rows: bytes, synonyms: bytes) -> list[list[str]]:
    lines = "".join(f"{command}\t{text.replace(chr(10), chr(0)).replace(chr(13), ' ')}\n" for command, text in commands)
    with TemporaryDirectory() as folder:
        Path(folder, "userdict_ja.txt").write_bytes(rows)
        Path(folder, "synonyms.txt").write_bytes(synonyms)
        path = os.pathsep.join([_compiled().name, *map(str, jars())])
        command = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", path, "LuceneSearch", folder]
        output = subprocess.run(command, input=lines.encode(), stdout=subprocess.PIPE, check=True).stdout
    return [line.split("\t") if line else [] for line in output.decode().split("\n")[:-1]]


def tokens(texts: Sequence[str], rows: bytes = b"") -> list[list[str]]:
    """What is indexed of each text with this user dictionary."""
    return _run((("tokens", text) for text in texts), rows, b"")


def search(
    texts: Sequence[str],
    queries: Sequence[str],
    rows: bytes = b"",
    synonyms: bytes = b"",
    matches: Sequence[str] = ("phrase", "all"),
) -> dict[str, dict[str, list[int]]]:
    """For each way to match (phrase, all or any of the words), each query's texts by number, best first."""
    asked = [(match, query) for match in matches for query in queries]
    answers = iter(_run([*(("add", text) for text in texts), *asked], rows, synonyms))
    return {match: {query: list(map(int, next(answers))) for query in queries} for match in matches}
