"""Writing the accepted corrections to a copy or a diff."""

from collections.abc import Callable, Sequence
from pathlib import Path

from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.review.corrected_files import corrected_files, refuse_to_overwrite, write_copies, write_diff
from assistant.review.resources import Resources
from assistant.tui.dialogs.fields import Field, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import tr


def save_form(
    resources: Resources, findings: Sequence[Finding], encoding: str | None, tell: Callable[..., None]
) -> Form:
    def save(values: dict[str, str]) -> None:
        target = Path(values["path"] or "corrected").expanduser()
        sources = sorted({finding.source for finding in findings})
        refuse_to_overwrite([target], resources.collection.sources())
        if target.is_file() or (target.is_dir() and any(target.iterdir())):
            raise MichigoError(
                f"{target} exists; choose a new name", f"{target} はすでにあります。別の名前にしてください"
            )
        files = corrected_files(resources.collection.documents(sources), findings, encoding)
        if values["form"] == "diff":
            write_diff(files, target)
        else:
            write_copies(files, target)
        applied, missed = sum(file.applied for file in files), sum(len(file.unplaced) for file in files)
        news = tr(f"Corrections written to {target}: {applied}.", f"訂正 {applied} 件を {target} に書き出しました。")
        if missed:
            news += tr(
                f" Not found in the file as it is now: {missed}.",
                f"現在のファイルに見つからない訂正が {missed} 件あります。",
            )
        tell(news, "warning" if missed else "good")

    forms = (
        Suggestion(
            "copy",
            tr("Corrected copy", "訂正済みのコピー"),
            tr("a folder, for several files", "複数のファイルはフォルダーに"),
        ),
        Suggestion("diff", tr("Diff", "差分"), tr("unified, for patch", "patch で適用できる形式")),
    )
    names = {Path(finding.source).name.removesuffix(".gz") for finding in findings}
    fields = (
        Field("path", tr("Write to", "書き出し先"), f"corrected-{names.pop()}" if len(names) == 1 else "corrected"),
        Field("form", tr("As", "形式"), "copy", choices=forms),
    )
    return Form(
        tr("Save the corrections; your files are not changed", "訂正を書き出す（元のファイルは変更しません）"),
        fields,
        save,
    )
