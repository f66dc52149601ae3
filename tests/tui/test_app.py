import re
import time
from pathlib import Path

import pytest

from assistant.locale.message import Message
from assistant.model.errors import MichigoError
from assistant.storage.location import workspace_folder
from assistant.tui.app import MichigoApp
from assistant.tui.dialogs.open_files import files_named
from assistant.tui.keys import Keymap, Shortcut
from assistant.tui.screens.registry import SCREENS
from assistant.tui.screens.top import EVERYWHERE, TopScreen
from assistant.workspace.services import Services


def configure(text):
    workspace_folder().mkdir(exist_ok=True)
    (workspace_folder() / "config.toml").write_text(text)


async def test_files_are_opened_from_the_start_screen_and_warnings_are_shown(using, texts, tmp_path):
    (tmp_path / "reports").mkdir()
    (tmp_path / "reports" / "a.jsonl").write_text(texts.read_text() + "{broken\n")
    async with using(resume=False) as person:
        await person.type("", "enter", *"nowhere", "enter")
        assert "no such file" in person.sees
        await person.type("", "ctrl+u", *f"{tmp_path}/rep")
        await person.press("down", "right")
        await person.type("", "down", "enter")
        assert "1 warning" in person.sees
        assert "a.jsonl" in person.reads("#title")
        assert "Scanned 3 documents" in person.sees
        await person.press("enter")
        assert "書誌同定器" in person.waiting


async def test_a_scan_shows_progress_and_can_be_stopped(using, monkeypatch):
    def endless(services, files, *, progress, **options):
        while True:
            progress(Message("Analysing", "解析中"), 2, 5)
            time.sleep(0.01)

    monkeypatch.setattr("assistant.scanning.scanner.Scanner.scan", endless)
    async with using(resume=False, files=["large.txt"]) as person:
        await person.until("Analysing  40%")
        await person.press("escape")
        assert "Stopped" in person.sees
        await person.press("enter")
        assert (person.screen.NAME, person.app.session) == ("start", None)
    # Quitting must stop it too, or this would never return.
    async with using(resume=False, files=["large.txt"]) as person:
        await person.until("Analysing")


async def test_a_failed_scan_says_why(using, tmp_path):
    async with using(resume=False, files=[str(tmp_path / "gone.txt")]) as person:
        await person.until("✗")
        await person.press("escape", "r")
        assert "Nothing to review yet" in person.sees


async def test_keys_and_theme_come_from_the_settings(reviewing, fixed_hypotheses):
    configure('[keys]\nreview.reject = "z"\n"review.skip" = ["x", "f9"]\n[interface]\ntheme = "light"')
    async with reviewing() as person:
        first, second = person.waiting[:2]
        assert "x Skip  z Reject" in person.sees
        await person.press("x", "z")
        assert person.waiting[-1] == first
        assert person.app.services.records.find(second).status == "rejected"
        light = person.screen.panel.render_line(0)
        await person.press("t")
        assert person.app.theme == "dark"
        assert person.screen.panel.render_line(0) != light


def test_a_later_default_key_gives_way_to_a_setting():
    old, new = Shortcut("a.old", "x", "old"), Shortcut("a.new", "g", "new", gives_way=True)
    keymap = Keymap({"a": {"old": "g"}})
    keymap.check([(new, old)])
    assert (keymap.find("g", (new, old)), keymap.names(new)) == (old, ["-"])


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ('[keys]\nreview.rejct = "z"', "no action has this id"),
        ('[keys]\nreview.reject = "s"', "s is the key of review.skip"),
        ('[keys]\nreview.reject = "d"', "d is the key of go.dictionary"),
        ("[keys]\nreview.reject = 3", "give a key"),
        ('[keys]\nreview.reject = "contrl+z"', "give a key"),
        ('[interface]\ntheme = "pink"', "interface.theme"),
    ],
)
def test_bad_settings_are_refused(setting, cause):
    configure(setting)
    services = Services()
    with pytest.raises(MichigoError, match=cause):
        MichigoApp(services)
    services.close()


def test_no_default_key_has_two_jobs_and_every_id_is_documented(services):
    app = MichigoApp(services)
    manual = "".join(page.read_text() for page in (Path(__file__).parents[2] / "docs").rglob("*.md"))
    for group in (group for screen in SCREENS for group in screen.shortcut_groups()):
        shortcuts = (*group, *app.navigation, *EVERYWHERE)
        keys = [key for shortcut in shortcuts for key in shortcut.keys.split()]
        assert {key for key in keys if keys.count(key) > 1} <= {"ctrl+c"}
        assert [s.id for s in shortcuts if not re.search(f"`{re.sub('_[1-9]$', '_[1-9]', s.id)}`", manual)] == []


@pytest.mark.parametrize("language", ["en", "ja"])
async def test_six_screens_fit_in_eighty_columns(using, monkeypatch, language):
    labels = {
        "a": Message("Ambiguities", "係り受け"),
        "c": Message("Corrections", "誤り訂正"),
        "i": Message("Ask", "質問"),
    }
    added = [
        type("Added", (TopScreen,), {"NAME": key, "KEY": key, "LABEL": label, "body": lambda self: ()})
        for key, label in labels.items()
    ]
    screens = (*SCREENS, *added)[:6]
    monkeypatch.setattr("assistant.tui.app.SCREENS", screens)
    async with using(language, resume=False) as person:
        await person.press("f7")
        assert type(person.screen) is screens[-1]
        bar = person.sees.split("\n")[0]
        assert all(f"{screen.KEY} {screen.LABEL.in_language(language)}" in bar for screen in screens)
        assert bar.rstrip().endswith(("? Help", "? ヘルプ"))


async def test_help_in_japanese_and_any_size(reviewing):
    async with reviewing("ja") as person:
        assert all(text in person.sees for text in ("用例", "仮説", "採用"))
        await person.press("？")
        assert "同義語と結び付けて" in person.reads("#text")
        await person.press("escape")
        for size in ((20, 5), (200, 60)):
            await person.pilot.resize_terminal(*size)
            await person.look()
        assert person.term in person.sees


def test_files_by_pattern_or_dropped_on_the_terminal(tmp_path):
    first, second = tmp_path / "a [1].txt", tmp_path / "b.txt"
    first.touch()
    second.touch()
    assert files_named(str(first)) == [str(first)]
    assert files_named(f"{tmp_path}/*.txt") == files_named(f"'{first}' {second}") == [str(first), str(second)]
