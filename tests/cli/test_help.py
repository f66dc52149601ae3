import pytest
from rich.cells import cell_len

from assistant.cli.help import catalogue_key, command_tree
from assistant.cli.main import build_command
from assistant.locale.catalogue import translations
from assistant.model.text import has_japanese


def paths(command, path=()):
    yield path
    for name, inner in getattr(command, "commands", {}).items():
        yield from paths(inner, (*path, name))


def test_every_help_text_is_translated():
    commands = list(command_tree(build_command()))
    texts = {catalogue_key(each.help) for command in commands for each in (command, *command.params)}
    assert sorted(text for text in texts if text and not translations().get(text)) == []


def test_every_page_is_japanese_and_fits_the_terminal(michigo, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    for path in paths(build_command()):
        page = michigo(*path, "--help", "--lang", "ja").out
        assert page.startswith(" ".join(["使い方: michigo", *path]))
        assert not any(word in page for word in ("Options:", "Show this", "[default", "required"))
        assert max(map(cell_len, page.splitlines())) <= 80, path


def test_the_language_comes_from_the_environment_unless_it_is_given(michigo, monkeypatch):
    monkeypatch.setenv("MICHIGO_LANG", "ja")
    assert "コマンド:" in michigo().out
    assert "Commands:" in michigo("--lang=en", "--help").out


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("scan --nothing-like-it", "オプション --nothing-like-it はありません"),
        ("scan --jsno", "候補: --j"),
        ("scna", "候補: 'scan'"),
        ("zzzzzz", "コマンド 'zzzzzz' はありません"),
        ("scan", "を指定してください"),
        ("scan a --jobs", "値が必要です"),
        ("scan a --json=1", "値は付けられません"),
        ("scan a --jobs x", "整数ではありません"),
        ("scan a --jobs 0", "範囲外です"),
        ("scan a --accept-above x", "数値ではありません"),
        ("parse a --format x", "どれでもありません"),
        ("log a b", "余分な引数"),
    ],
)
def test_usage_errors(michigo, typed, said):
    assert said in michigo("--lang", "ja", *typed.split()).err
    assert not has_japanese(michigo(*typed.split()).err)
