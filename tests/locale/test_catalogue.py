import ast
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from assistant.cli.help import catalogue_key, command_tree
from assistant.cli.main import build_command
from assistant.locale.catalogue import CATALOGUE, CONTEXT_END, translations
from assistant.locale.message import Message, listed, msg, msg_count
from assistant.model.errors import MichigoError

PACKAGE = Path(__file__).parents[2] / "assistant"
# These hand their own arguments on.
WRAPPERS = {"locale/message.py", "cli/state.py", "tui/language.py"}


def calls(*names):
    for file in sorted(PACKAGE.rglob("*.py")):
        name = file.relative_to(PACKAGE).as_posix()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) in names:
                yield name, node


@pytest.fixture(scope="module")
def source_messages():
    """Each message's key, with the names of the values that every use of it is given."""
    found = {}
    for file, call in calls("msg", "tr", "msg_in", "msg_count"):
        literals = call.args[: 2 if call.func.id == "msg_in" else 1]
        if not all(isinstance(literal, ast.Constant) for literal in literals):
            assert file in WRAPPERS, f"{file}:{call.lineno}: a message must be a literal"
            continue
        key = CONTEXT_END.join(literal.value for literal in literals)
        given = {keyword.arg for keyword in call.keywords} | ({"count"} if call.func.id == "msg_count" else set())
        found[key] = found.get(key, given) & given
    return found


def test_every_message_has_its_japanese(source_messages):
    assert [key for key in source_messages if not translations().get(key)] == []


def test_no_translation_is_left_over(source_messages):
    helps = {catalogue_key(x.help) for command in command_tree(build_command()) for x in (command, *command.params)}
    from_typer = {"Show this message and exit.", "it must be from 0 to 1"}
    assert sorted(translations().keys() - source_messages.keys() - helps - from_typer) == []


def test_a_translation_names_only_values_that_it_is_given(source_messages):
    wrong = []
    for key, given in source_messages.items():
        for text in (key, translations().get(key, "")) if given and None not in given else ():
            names = {name.split(".")[0] for _, name, _, _ in Formatter().parse(text) if name is not None}
            wrong += [text] if names - given else []
    assert wrong == []


def test_the_source_holds_no_message_in_two_languages():
    inline = [
        f"{file}:{call.lineno}"
        for file, call in calls("Message")
        if any(isinstance(argument, ast.Constant | ast.JoinedStr) for argument in call.args)
    ]
    assert inline == []


def test_the_catalogue_reads_as_babel_reads_it():
    expected = {}
    with CATALOGUE.open("rb") as source:
        for entry in read_po(source, locale="ja"):
            english, japanese = (entry.id[0], entry.string[0]) if entry.pluralizable else (entry.id, entry.string)
            if english:
                expected[f"{entry.context}{CONTEXT_END}{english}" if entry.context else english] = japanese
    assert translations() == expected


def test_a_message_inside_another_is_put_in_in_each_language():
    message = msg("{name}, line {line}: {cause}", name="{a}.txt", line=3, cause=listed(["x", Message("one", "一")]))
    assert message == Message("{a}.txt, line 3: x, one", "{a}.txt 3行目: x、一")


def test_english_has_a_plural_and_japanese_none():
    one, many = (msg_count("{count:,} term", "{count:,} terms", count) for count in (1, 1200))
    assert (one.en, many.en, many.ja) == ("1 term", "1,200 terms", "1,200 語")


def test_an_error_still_takes_two_strings():
    assert MichigoError("no", "いいえ").message == Message("no", "いいえ")
