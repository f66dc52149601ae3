import re
from pathlib import Path

import pytest

from assistant.cli.main import build_command

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


def commands(group=None, path=()):
    for name, command in (group or build_command()).commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, (*path, name))
        else:
            yield " ".join((*path, name)), command


def test_every_command_and_option_is_documented():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    missing = []
    for name, command in commands():
        options = [option for parameter in command.params for option in parameter.opts if option.startswith("--")]
        missing += [name] if f"`{name}" not in manual and f"michigo {name}" not in manual else []
        missing += [f"{name} {option}" for option in options if not re.search(f"{option}(?![-a-z])", manual)]
    assert missing == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("michigo sc", ["scan"]),
        ("michigo dict pro", ["promote"]),
        ("michigo export su", ["sudachi", "sudachi-synonyms"]),
        ("michigo dict add 語 --class pe", ["person"]),
    ],
)
def test_shell_completion(michigo, monkeypatch, capsys, typed, offered):
    monkeypatch.setenv("_MICHIGO_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", typed)
    monkeypatch.setenv("COMP_CWORD", str(typed.count(" ")))
    with pytest.raises(SystemExit):
        michigo()
    assert capsys.readouterr().out.split() == offered


def test_bad_usage_is_one_line_and_status_2(michigo):
    result = michigo("scan", "--no-such-option")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
