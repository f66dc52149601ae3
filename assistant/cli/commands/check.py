"""`michigo check`: typos in text, and corrections to a copy or a diff."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Json
from assistant.cli.output import progress_bar, show, warn, write_json
from assistant.cli.state import chosen, open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

if TYPE_CHECKING:
    from assistant.workspace.proofreading import CheckedFiles, CorrectedFile, ProofreadingService


def register(app: typer.Typer) -> None:
    app.command()(check)


def check(
    files: Files,
    ocr: Annotated[bool, typer.Option("--ocr", help="Also look for characters that OCR misread.")] = False,
    accept: Annotated[
        list[str] | None,
        typer.Option(metavar="ID[:N]", help="Accept a finding's first suggestion, or its Nth. May be repeated."),
    ] = None,
    accept_all: Annotated[
        bool, typer.Option("--accept-all", help="Accept the first suggestion of every open finding.")
    ] = False,
    dismiss: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Dismiss a finding, and that pair of words throughout. May be repeated."),
    ] = None,
    dismissed: Annotated[bool, typer.Option("--show-dismissed", help="List dismissed findings too.")] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Write a copy with the accepted corrections: a file, or a folder for several.",
        ),
    ] = None,
    diff: Annotated[
        bool, typer.Option("--diff", help="Write the accepted corrections as a unified diff, to --output if given.")
    ] = False,
    prh: Annotated[
        Path | None, typer.Option("--prh", metavar="FILE", help="Write the accepted corrections as prh rules.")
    ] = None,
    brief: Annotated[
        bool, typer.Option("--brief", help="One line for each finding, as file:line:column: message.")
    ] = False,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Find typing errors, wrong conversions, faulty particles and unwanted spellings. The files are never changed."""
    from assistant.workspace.documents import ReadOptions
    from assistant.workspace.proofreading import FindingChoices

    outputs = _outputs(output, prh, both_on_stdout=diff and as_json)
    choices = FindingChoices(accept or (), dismiss or (), accept_all)
    with open_workspace() as services:
        proofreading = services.proofreading
        options = ReadOptions(encoding, tuple(columns or ()))
        documents = proofreading.load(files, options=options, outputs=outputs, warn=warn)
        with progress_bar() as progress:
            checked = proofreading.check(documents, choices, options=options, ocr=ocr, progress=progress)
        if output or diff:
            _write(proofreading, checked.corrected(), output, diff)
        if prh:
            _write_rules(proofreading, checked, prh)
    if as_json or output or not diff:
        _list(checked, dismissed, as_json, brief)
    if checked.undismissed:
        raise typer.Exit(1)


def _outputs(output: Path | None, prh: Path | None, both_on_stdout: bool) -> list[Path]:
    if both_on_stdout and not output:
        raise MichigoError(msg("--diff with --json needs --output"))
    if prh and prh == output:
        raise MichigoError(msg("--prh and --output name the same file"))
    return [path for path in (output, prh) if path]


def _list(checked: "CheckedFiles", dismissed: bool, as_json: bool, brief: bool) -> None:
    from assistant.cli.views.finding import show_briefly, show_findings

    findings = checked.findings if dismissed else checked.undismissed
    if as_json:
        write_json(finding.to_json(chosen.language) for finding in findings)
    elif brief:
        show_briefly(findings, checked.positions(findings))
    else:
        show_findings(findings, checked.documents)


def _write_rules(proofreading: "ProofreadingService", checked: "CheckedFiles", target: Path) -> None:
    if count := proofreading.write_rules(checked.findings, target):
        warn(msg("{target}: rules written: {count}", target=target, count=count))
    else:
        warn(msg("no rule was written; see --accept and --accept-all"))


def _show_diff(files: Sequence["CorrectedFile"]) -> None:
    if not sys.stdout.isatty():
        sys.stdout.buffer.write(b"".join(file.diff() for file in files))
        return
    for file in files:
        for line in file.diff_text().splitlines():
            show(line)


def _write(
    proofreading: "ProofreadingService", files: Sequence["CorrectedFile"], output: Path | None, diff: bool
) -> None:
    if output:
        proofreading.write(files, output, as_diff=diff)
    else:
        _show_diff(files)
    for finding in (finding for file in files for finding in file.unplaced):
        warn(
            msg(
                "{source}: not corrected, since the file does not hold it as it was read: {text}",
                source=finding.source,
                text=finding.sentence.text,
            )
        )
    if not (applied := sum(file.applied for file in files)):
        warn(msg("nothing was corrected; see --accept and --accept-all"))
    elif output:
        warn(msg("{output}: corrections written: {applied}", output=output, applied=applied))
