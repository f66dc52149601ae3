import os
import select
import subprocess
import sys
import time

import pytest

from assistant.knowledge.tables import SortedTable
from assistant.morphology.completion import index_path


@pytest.mark.parametrize("arguments", [["review"], ["review", "-"], ["demo"]])
def test_without_a_terminal(michigo, arguments):
    result = michigo(*arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert "needs a terminal" in result.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["gone.txt"], "gone.txt"), (["-", "--session", "1"], "either"), (["--encoding", "nonsense"], "nonsense")],
)
def test_bad_usage(michigo, arguments, cause):
    result = michigo("review", *arguments)
    assert result.status == 2
    assert cause in result.err


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_text_from_a_pipe_and_keys_from_the_terminal(michigo, monkeypatch, tmp_path):
    # A ready index, so that completion does not set about building one.
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    if index_path().is_relative_to(tmp_path):
        index_path().parent.mkdir(parents=True, exist_ok=True)
        SortedTable.write(index_path(), [("図書", "", 0)])
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "assistant", "review", "-", "--all"]
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "80", "LINES": "24", "PYTHONUTF8": "1"}
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=theirs, stderr=theirs, env=environment)

    def wait_for(text):
        output, deadline = b"", time.monotonic() + 60
        while text.encode() not in output:
            assert time.monotonic() < deadline, output.decode(errors="replace")
            if select.select([ours], [], [], 0.1)[0]:
                output += os.read(ours, 65536)

    try:
        process.stdin.write("書誌同定器を使う。".encode())
        process.stdin.close()
        wait_for("Enter stores")
        time.sleep(0.5)
        os.write(ours, "l図書館情報\r".encode())
        wait_for("Provisional")
        os.write(ours, "ｑ".encode())
        wait_for("michigo review --session 1")
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert [row["synonyms"] for row in michigo("dict", "list", "--json").rows] == [["図書館情報"]]
