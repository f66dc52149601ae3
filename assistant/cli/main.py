"""The `michigo` command: its common options, and how it ends."""

import errno
import gc
import os
import sys
from collections.abc import Sequence
from enum import StrEnum
from importlib import import_module
from itertools import pairwise, takewhile
from pathlib import Path
from typing import Annotated, Any

import typer

from assistant.cli.help import command_tree, help_in_japanese, usage_error
from assistant.cli.output import warn
from assistant.cli.state import chosen
from assistant.locale.message import Language, locale_language, msg, verbatim
from assistant.model.errors import MichigoError

# In the order of --help.
_COMMAND_MODULES = "review scan explain references ask check parse segment read export importing committee model impact answers backups dictionary sessions"
_INTERNAL_ERROR = 70

app = typer.Typer(rich_markup_mode=None, pretty_exceptions_enable=False, no_args_is_help=False)


class LanguageChoice(StrEnum):
    en = "en"
    ja = "ja"


def _choose_workspace(folder: Path | None) -> None:
    chosen.workspace = folder or chosen.workspace


def _choose_language(language: LanguageChoice | None) -> None:
    if language:
        chosen.language = "ja" if language == "ja" else "en"


def _choose_verbose(wanted: bool) -> None:
    chosen.verbose = wanted or chosen.verbose


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"michigo {version('michigo')}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
def root(
    context: typer.Context,
    workspace: Annotated[
        Path | None,
        typer.Option(
            callback=_choose_workspace,
            metavar="DIR",
            help="Your dictionary and history. Default: MICHIGO_WORKSPACE, else the user data folder.",
        ),
    ] = None,
    lang: Annotated[
        LanguageChoice | None,
        typer.Option(callback=_choose_language, help="Interface language. Default: the locale's."),
    ] = None,
    verbose: Annotated[
        bool,
        typer.Option("--verbose", callback=_choose_verbose, help="Also show the log, with the errors of workers."),
    ] = False,
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Find unknown terms in Japanese text, work out what they mean, and keep a dictionary of them."""
    if context.invoked_subcommand is None:
        print(context.get_help())


for module in _COMMAND_MODULES.split():
    import_module(f"assistant.cli.commands.{module}").register(app)


def build_command(language: Language = "en") -> Any:
    """The command tree, in which the common options may stand before or after any command's name."""
    from copy import copy

    top: Any = typer.main.get_command(app)
    common = [copy(option) for option in top.params if option.name in ("workspace", "lang", "verbose")]
    for option in common:
        option.expose_value = False
    for command in command_tree(top):
        if command is not top:
            command.params.extend(common)
    if language == "ja":
        help_in_japanese(top)
    return top


def _language_of(arguments: Sequence[str]) -> Language:
    """Help and usage errors come before Typer gets to --lang, so it is looked for beforehand."""
    language = locale_language()
    for argument, following in pairwise([*takewhile("--".__ne__, arguments), ""]):
        named = following if argument == "--lang" else argument.partition("=")[2] if argument[:7] == "--lang=" else ""
        if named in ("en", "ja"):
            language = "ja" if named == "ja" else "en"
    return language


def run(arguments: Sequence[str]) -> int:
    """Run one command line and give its exit status."""
    chosen.workspace, chosen.language, chosen.verbose = None, _language_of(arguments), False
    try:
        status = build_command(chosen.language).main(list(arguments), "michigo", standalone_mode=False)
        sys.stdout.flush()
    except MichigoError as error:
        warn(error.message)
        return 2
    except typer.TyperException as error:
        cause = usage_error(" ".join(error.format_message().split()))
        warn(msg("{cause} (see --help)", cause=cause))
        return 2
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except (BrokenPipeError, SystemExit) as error:
        # Typer and Rich turn a closed pipe into status 1, which only `check` may give.
        if isinstance(error, SystemExit) and not isinstance(error.__context__, BrokenPipeError):
            raise
        _discard_output()
        return 0
    except OSError as error:
        return _after_system_error(error)
    return status if isinstance(status, int) else 0


def _after_system_error(error: OSError) -> int:
    # This is how Windows reports a closed pipe.
    is_closed = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    if not is_closed:
        warn(verbatim(f"{error.filename or 'output'}: {error.strerror or error}"))
    _discard_output()
    return 0 if is_closed else 2


def _discard_output() -> None:
    # Python flushes again at exit, and would report the same fault with a traceback.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def output_encoding(usual: str) -> str:
    """Windows gives a pipe the system's code page, which outside Japan has no Japanese."""
    lacks_japanese = not "語り".encode(usual, "ignore")
    return "utf-8" if sys.platform == "win32" and lacks_japanese and "PYTHONIOENCODING" not in os.environ else usual


def main() -> None:
    # Importing makes many objects and no garbage. Searching them for cycles was a tenth of a short command's time.
    gc.set_threshold(50_000)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding=output_encoding(stream.encoding), errors="backslashreplace")
    try:
        status = run(sys.argv[1:])
    except Exception as error:
        # Python's own status for a crash is 1, which a script would take for findings.
        sys.excepthook(type(error), error, error.__traceback__)
        status = _INTERNAL_ERROR
    gc.freeze()  # Nor need they be searched on the way out.
    sys.exit(status)
