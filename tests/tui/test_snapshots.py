"""What the main screens show. Renew after a deliberate change with --snapshot-update, and read the diff."""

import re
from contextlib import closing

import pytest

from assistant.workspace.services import Services

TEXT = """書誌同定器の開発
書誌同定器は重複レコードを検出する。古い図書館の目録を書誌同定器で調べた。
利用者が図書をを借りる。書誌同定器の誤りは少ない。
"""


@pytest.fixture
def report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "report.txt").write_text(TEXT, encoding="utf-8")
    with closing(Services()) as services:
        services.review.open_session(services.scanning.scan(["report.txt"]).sources)


def picture(person):
    """Without what differs from run to run: the time, the folder of the workspace, and the lines that it takes."""
    text = re.sub(r"\d{4}-\d\d-\d\d \d\d:\d\d", "YYYY-MM-DD hh:mm", person.sees)
    text = re.sub(r"(?s)(Workspace|保存先)\s+/.*?(?=\n *\n)", r"\1 …", text)
    return "\n".join(line.rstrip() for line in text.split("\n") if line.strip())


@pytest.mark.parametrize(("language", "size"), [("ja", (80, 24)), ("en", (120, 36))], ids=["ja-small", "en-large"])
async def test_main_screens(report, using, fixed_hypotheses, snapshot, language, size):
    async with using(language, size) as person:
        await person.look()
        assert picture(person) == snapshot(name="review")
        await person.press("enter", "d")
        assert picture(person) == snapshot(name="dictionary")
        await person.press("c")
        assert picture(person) == snapshot(name="corrections")
        await person.press("a", "p")
        await person.until(lambda: person.screen.card and person.screen.review)
        await person.look()
        assert picture(person) == snapshot(name="ambiguity")
        await person.press("o")
        assert picture(person) == snapshot(name="start")
        await person.press("i")
        await person.type("書誌同定器について知りたい", "enter")
        assert picture(person) == snapshot(name="ask")
