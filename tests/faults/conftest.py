import json
import random
import subprocess
import sys

import pytest

NOUNS = [
    "書誌",
    "典拠",
    "件名",
    "蔵書",
    "索引",
    "画像",
    "音声",
    "資料",
    "文献",
    "辞書",
    "目録",
    "書架",
    "雑誌",
    "紀要",
    "写本",
    "地図",
]
VERBS = ["解析", "検索", "点検", "管理", "同定", "変換", "分類", "保存", "修復", "収集"]


@pytest.fixture
def catalogue(tmp_path):
    """Writes a JSON Lines file of made-up documents."""

    def write(size, name="catalogue.jsonl"):
        chance = random.Random(name)

        def term():
            return "".join(chance.sample(NOUNS, 2)) + chance.choice(VERBS)

        texts = ("".join(f"{term()}では{term()}を行う。" for _ in range(4)) for _ in range(size))
        lines = (json.dumps({"id": at, "text": text}, ensure_ascii=False) + "\n" for at, text in enumerate(texts))
        (tmp_path / name).write_text("".join(lines), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def spawn():
    """Starts Python in another process, on the test's workspace."""
    children = []

    def start(*arguments, **options):
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        children.append(subprocess.Popen([sys.executable, *map(str, arguments)], encoding="utf-8", **streams | options))
        return children[-1]

    yield start
    for child in children:
        child.kill()
        child.wait()
        for stream in filter(None, (child.stdin, child.stdout, child.stderr)):
            stream.close()
