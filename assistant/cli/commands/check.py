"""`michigo check`: slips in text, and corrections to a copy or a diff."""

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
    from assistant.model.finding import Finding
    from assistant.proofreading.copies.corrected_files import CorrectedFile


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
        list[str] | None, typer.Option(metavar="ID", help="Dismiss a finding for good. May be repeated.")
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
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Find wrong conversions, missing or surplus particles and unwanted spellings. The files are never changed."""
    from assistant.cli.views.finding import show_findings
    from assistant.documents.folders import list_files
    from assistant.documents.loading import ReadOptions, read_documents
    from assistant.proofreading.copies import corrected_files
    from assistant.proofreading.corrections import Corrections

    if diff and as_json and not output:
        raise MichigoError(msg("--diff with --json needs --output"))
    documents = list(read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn))
    # Files that gave no document are the user's all the same.
    inputs = list_files(files, lambda _: None) if output else []
    corrected_files.refuse_to_overwrite([output] if output else [], inputs)
    with open_workspace() as services:
        corrections = Corrections(services)
        with progress_bar() as progress:
            findings = corrections.check(documents, ocr=ocr, dismissed=True, progress=progress)
        if corrections.decide(_choices(findings, accept or [], dismiss or [], accept_all)):
            findings = corrections.refreshed(findings)
    if output or diff:
        _write(corrected_files.corrected_files(documents, findings, encoding), output, diff)
    listed = [finding for finding in findings if dismissed or finding.status != "dismissed"]
    if as_json:
        write_json(finding.to_json(chosen.language) for finding in listed)
    elif output or not diff:
        show_findings(listed, documents)
    if any(finding.status != "dismissed" for finding in findings):
        raise typer.Exit(1)


def _choices(
    findings: Sequence["Finding"], accept: list[str], dismiss: list[str], accept_all: bool
) -> list[tuple["Finding", str | None]]:
    by_id = {finding.id: finding for finding in findings}
    choices: dict[str, str | None] = {f.id: f.suggestions[0] for f in findings if accept_all and f.status == "open"}
    for name in (*dismiss, *(choice.partition(":")[0] for choice in accept)):
        if name not in by_id:
            raise MichigoError(
                msg(
                    "these files have no finding {name}; give the same files and --ocr as when it was listed", name=name
                ),
            )
    for name, _, number in (choice.partition(":") for choice in accept):
        suggestions = {str(at): text for at, text in enumerate(by_id[name].suggestions, 1)}
        if (number or "1") not in suggestions:
            raise MichigoError(
                msg(
                    "finding {name} has no suggestion {number}; it has {count}",
                    name=name,
                    number=number,
                    count=len(suggestions),
                ),
            )
        choices[name] = suggestions[number or "1"]
    return [(by_id[name], replacement) for name, replacement in (choices | dict.fromkeys(dismiss)).items()]


def _write(files: Sequence["CorrectedFile"], output: Path | None, diff: bool) -> None:
    from assistant.proofreading.copies.corrected_files import write_copies, write_diff

    if output:
        (write_diff if diff else write_copies)(files, output)
    elif sys.stdout.isatty():
        for file in files:
            for line in file.diff().decode("utf-8" if file.is_wide else file.encoding.codec, "replace").splitlines():
                show(line)
    else:
        sys.stdout.buffer.write(b"".join(file.diff() for file in files))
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
