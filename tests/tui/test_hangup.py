import os
import subprocess
import sys

import pytest


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_closing_the_terminal_ends_the_demo_and_removes_its_workspace(tmp_path):
    """The terminal is not the process's controlling one, so no signal comes, as under make."""
    master, slave = os.openpty()
    environment = os.environ | {"TERM": "xterm", "TMPDIR": str(tmp_path), "COLUMNS": "80", "LINES": "24"}
    command = [sys.executable, "-m", "assistant", "demo"]
    demo = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=environment, start_new_session=True)
    os.close(slave)
    try:
        drawn = b""
        while b"Enter stores" not in drawn:
            drawn += os.read(master, 1 << 16)
        os.close(master)
        demo.wait(60)
    finally:
        demo.kill()
    assert not list(tmp_path.glob("michigo-demo-*"))
