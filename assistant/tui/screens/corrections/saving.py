"""Writing the accepted corrections to a copy or a diff."""

from collections.abc import Callable, Sequence
from pathlib import Path

from assistant.model.finding import Finding
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import tr
from assistant.workspace.documents import ReadOptions
from assistant.workspace.proofreading import ProofreadingService


def save_form(
    proofreading: ProofreadingService, findings: Sequence[Finding], options: ReadOptions, tell: Callable[..., None]
) -> Form:
    def save(values: dict[str, str]) -> None:
        target = Path(values["path"] or "corrected").expanduser()
        if values["form"] == "prh":
            count = proofreading.save_rules(findings, target)
            tell(tr("Rules written to {target}: {count}.", target=target, count=count), "good" if count else "warning")
            return
        files = proofreading.save_scanned(findings, target, as_diff=values["form"] == "diff", options=options)
        applied, missed = sum(file.applied for file in files), sum(len(file.unplaced) for file in files)
        news = tr("Corrections written to {target}: {applied}.", target=target, applied=applied)
        if missed:
            news += tr(" Not found in the file as it is now: {missed}.", missed=missed)
        tell(news, "warning" if missed else "good")

    forms = (
        Suggestion(
            "copy",
            tr("Corrected copy"),
            tr("a folder, for several files"),
        ),
        Suggestion("diff", tr("Diff"), tr("unified, for patch")),
        Suggestion("prh", tr("prh rules"), tr("YAML, for textlint")),
    )
    names = {Path(finding.source).name.removesuffix(".gz") for finding in findings}
    fields = (
        FormField("path", tr("Write to"), f"corrected-{names.pop()}" if len(names) == 1 else "corrected"),
        FormField("form", tr("As"), "copy", choices=forms),
    )
    return Form(
        tr("Save the corrections; your files are not changed"),
        fields,
        save,
    )
