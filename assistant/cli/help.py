"""`--help` and usage errors in Japanese. Typer has no translations, and wraps text by characters, not by width."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from shutil import get_terminal_size
from typing import Any

from assistant.locale.catalogue import translations
from assistant.locale.message import Message, msg, verbatim

_WIDEST, _WIDEST_NAME, _NARROWEST = 80, 30, 50
# A Latin word or one Japanese character, with the brackets before it and what may not start a line after it.
_UNBREAKABLE = re.compile(r"[（「]*(?:[!-~]+|.)[、。）」ーァィゥェォッャュョ]*")
# Typer's errors are English sentences with no parts to ask for.
_USAGE_ERRORS: dict[str, Callable[..., Message]] = {
    r"No such option: (.*) \(Possible options: (.*)\)": lambda name, near: msg(
        "No such option: {name} (Possible options: {near})", name=name, near=near
    ),
    r"No such option: (.*)": lambda name: msg("No such option: {name}", name=name),
    r"No such command (.*)\. Did you mean (.*)\?": lambda name, near: msg(
        "No such command {name}. Did you mean {near}?", name=name, near=near
    ),
    r"No such command (.*)\.": lambda name: msg("No such command {name}.", name=name),
    r"Missing command\.": lambda: msg("Missing command."),
    r"Missing \w+ (.*)\. Choose from: (.*)": lambda name, choices: msg(
        "Missing {name}. Choose from: {choices}", name=name, choices=choices
    ),
    r"Missing \w+ (.*)\.": lambda name: msg("Missing {name}.", name=name),
    r"Got unexpected extra argument\S* \((.*)\)": lambda extra: msg("Unexpected arguments: {extra}", extra=extra),
    r"Option (.*) requires .*": lambda name: msg("Option {name} requires a value.", name=name),
    r"Option (.*) does not take a value\.": lambda name: msg("Option {name} does not take a value.", name=name),
    r"Invalid value for (.*?): (.*)": lambda name, cause: msg(
        "Invalid value for {name}: {cause}", name=name, cause=usage_error(cause)
    ),
    r"(.*) is not one of (.*)\.": lambda value, choices: msg(
        "{value} is not one of {choices}.", value=value, choices=choices
    ),
    r"(.*) is not in the range (.*)\.": lambda value, limits: msg(
        "{value} is not in the range {limits}.", value=value, limits=limits
    ),
    r"(.*) is not a valid int.*": lambda value: msg("{value} is not a whole number.", value=value),
    r"(.*) is not a valid float.*": lambda value: msg("{value} is not a number.", value=value),
    r"\w+ (.*) is not readable\.": lambda path: msg("{path} is not readable.", path=path),
}


def usage_error(english: str) -> Message:
    """Typer's own words, with their Japanese."""
    for pattern, message in _USAGE_ERRORS.items():
        if found := re.fullmatch(pattern, english):
            return Message(english, message(*found.groups()).ja)
    return Message(english, _translated(english))


def command_tree(command: Any) -> Iterator[Any]:
    """A command and all below it."""
    yield command
    for inner in getattr(command, "commands", {}).values():
        yield from command_tree(inner)


def catalogue_key(text: str | None) -> str:
    """A help text or docstring as the catalogue has it: on one line."""
    return " ".join((text or "").split())


def help_in_japanese(top: Any) -> None:
    """Make every command give its help in Japanese. Nothing is looked up until help is asked for."""
    for command in command_tree(top):
        command.get_help = partial(_page, command)


def _translated(text: str | None) -> str:
    key = catalogue_key(text)
    return translations().get(key) or key


def _page(command: Any, context: Any) -> str:
    width = max(min(get_terminal_size().columns, _WIDEST) - 2, _NARROWEST)
    usage = verbatim(" ".join([context.command_path, *command.collect_usage_pieces(context)]))
    blocks = [msg("Usage: {usage}", usage=usage).ja]
    blocks += ("\n".join(f"  {line}" for line in _folded(part, width - 2)) for part in _paragraphs(command))
    commands = [(name, _summary(inner)) for name, inner in getattr(command, "commands", {}).items() if not inner.hidden]
    sections = (
        (msg("Arguments:"), _parameter_rows(command, context, "argument")),
        (msg("Options:"), _parameter_rows(command, context, "option")),
        (msg("Commands:"), commands),
    )
    return "\n\n".join(blocks + ["\n".join([title.ja, *_table(rows, width)]) for title, rows in sections if rows])


def _paragraphs(command: Any) -> list[str]:
    return [part for part in _translated(command.help).split("\n") if part]


def _summary(command: Any) -> str:
    return "".join("".join(_paragraphs(command)).partition("。")[:2])


def _parameter_rows(command: Any, context: Any, kind: str) -> list[tuple[str, str]]:
    rows = []
    for parameter in command.get_params(context):
        if parameter.param_type_name == kind and (record := parameter.get_help_record(context)):
            name, english = record
            notes = english.removeprefix(parameter.help or "").strip()
            notes = notes.replace("default:", msg("default:").ja).replace("required", msg("required").ja)
            rows.append((name, f"{_translated(parameter.help)} {notes}".strip()))
    return rows


def _table(rows: Sequence[tuple[str, str]], width: int) -> Iterator[str]:
    from rich.cells import cell_len

    column = min(max(cell_len(name) for name, _ in rows), _WIDEST_NAME) + 2
    for name, text in rows:
        if cell_len(name) + 2 > column:
            yield f"  {name}"
            name = ""
        for line in _folded(text, width - column - 2):
            yield f"  {name}{' ' * (column - cell_len(name))}{line}".rstrip()
            name = ""


def _folded(text: str, width: int) -> list[str]:
    from rich.cells import cell_len

    lines = [""]
    for piece in _UNBREAKABLE.findall(text):
        if lines[-1] and cell_len(lines[-1] + piece) > width:
            lines.append("")
        lines[-1] += piece
    return [line.strip() for line in lines]
