"""Findings as a person reads them in the terminal."""

from collections import Counter
from collections.abc import Sequence

from rich.text import Text

from assistant.cli.output import console
from assistant.cli.state import say, tr
from assistant.model.document import Document
from assistant.model.finding import Finding
from assistant.model.text import printable
from assistant.workspace.proofreading import FilePosition

_CONTEXT = 18


def show_findings(findings: Sequence[Finding], documents: Sequence[Document]) -> None:
    terminal = console()
    for finding in findings:
        terminal.print(_described(finding), soft_wrap=True)
    count = sum(finding.status != "dismissed" for finding in findings)
    if not count:
        terminal.print(tr("No findings. Documents checked: {count}.", count=len(documents)))
        return
    kinds = Counter(say(finding.label) for finding in findings if finding.status != "dismissed")
    detail = tr(", ").join(f"{kind} {number}" for kind, number in kinds.most_common())
    terminal.print(tr("Findings: {count} ({detail}).", count=count, detail=detail))
    if any(finding.status == "open" for finding in findings):
        hint = tr("Decide with --accept ID or --dismiss ID; write with --output PATH or --diff.")
        terminal.print(hint, style="dim", soft_wrap=True)


def show_briefly(findings: Sequence[Finding], positions: Sequence[FilePosition]) -> None:
    """In the form that editors and CI read from compilers."""
    terminal = console()
    for finding, position in zip(findings, positions, strict=True):
        written, meant = finding.pair if finding.chosen is None else finding.shown_with(finding.chosen)
        line = f"{position}: {say(finding.label)}: {written} → {meant} ({say(finding.reason)}) [{finding.id}]"
        terminal.print(Text(" ".join(printable(line).splitlines())), soft_wrap=True)


def _described(finding: Finding) -> Text:
    status = {"open": "", "accepted": tr("  accepted"), "dismissed": tr("  dismissed")}
    before = ("…" if len(finding.before) > _CONTEXT else "") + finding.before[-_CONTEXT:]
    after = finding.after[:_CONTEXT] + ("…" if len(finding.after) > _CONTEXT else "")
    replacements = finding.suggestions if finding.chosen is None else (finding.chosen,)
    names = [text or tr("(delete)") for text in replacements]
    numbered = "  ".join(f"{at}. {name}" for at, name in enumerate(names, 1)) if len(names) > 1 else names[0]
    parts = (
        (f"{finding.sentence.doc}:{finding.line}:{finding.column}", "bold"),
        (f"  {say(finding.label)}{status[finding.status]}  ", ""),
        (f"ID {finding.id}\n", "dim"),
        (f"  {before}", ""),
        (f"【{finding.found or ' '}】", "bold red"),
        (f"{after}\n  → ", ""),
        (f"{numbered}\n", "bold green"),
        (f"  {say(finding.reason)}\n", "dim"),
    )
    return Text.assemble(*((printable(text), style) for text, style in parts))
