"""Writing the dictionary to a file."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from assistant.model.errors import MichigoError
from assistant.model.labels import FIELDS
from assistant.model.message import Message
from assistant.review.exporting import FORMATS, Exported, export, grouped_problems
from assistant.tui.dialogs.fields import Field, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.dialogs.open_files import expanded, path_suggestions
from assistant.tui.dialogs.question import Option, Question
from assistant.tui.language import counted, say, tr
from assistant.tui.spans import Line, Span, folded

_FIRST = "csv"


class ExportDialog(Form):
    def __init__(self, tell: Callable[[str], object]) -> None:
        formats = [Suggestion(name, say(each.label), name) for name, each in FORMATS.items()]
        scopes = [
            Suggestion("all", tr("Regular and provisional", "正規と仮登録")),
            Suggestion("regular", tr("Regular only", "正規のみ")),
        ]
        fields = [
            Field("format", tr("Format", "形式"), _FIRST, choices=formats),
            Field("scope", tr("Entries", "対象"), "all", choices=scopes),
            Field("path", tr("File", "保存先"), FORMATS[_FIRST].file_name, complete=path_suggestions),
        ]
        title = tr("Export the dictionary", "辞書を書き出す")
        super().__init__(title, fields, self._write, verb=Message("Export", "書き出す"))
        self._tell = tell
        self._writing = False

    def chose(self, field: Field) -> None:
        folder, separator, name = self.values["path"].rpartition(os.sep)
        if field.name == "format" and name in {each.file_name for each in FORMATS.values()}:
            self.put("path", folder + separator + FORMATS[self.values["format"]].file_name)

    def action_submit(self) -> None:
        values = self.values
        if self._writing:
            return
        if not values["path"]:
            raise MichigoError("type the name of the file to write", "保存先のファイル名を入力してください")
        if not os.path.isfile(path := self._path(values)):  # noqa: PTH113 - it never raises
            self._write(values)
            return
        title = tr("Replace the existing file?", "すでにあるファイルを上書きしますか？")
        replace = Option("y", Message("Replace", "上書きする"), partial(self._write, values))
        self.ask(Question(title, partial(folded, str(path)), replace))

    def action_close(self) -> None:
        if not self._writing:
            super().action_close()

    def report(self, error: MichigoError) -> None:
        self._writing = False
        super().report(error)

    def _path(self, values: dict[str, str]) -> Path:
        path = expanded(values["path"]).absolute()
        return path / FORMATS[values["format"]].file_name if os.path.isdir(path) else path  # noqa: PTH112

    def _write(self, values: dict[str, str]) -> None:
        self.tell(tr("Writing…", "書き出しています…"), "quiet")
        self._writing, path = True, self._path(values)
        work = partial(export, self.resources, values["format"], path, regular_only=values["scope"] == "regular")
        self.in_background(work, partial(self._written, path))

    def _written(self, path: Path, exported: Exported) -> None:
        entries = counted(exported.written, "entry", "entries")
        done = tr(f"✓ Wrote {entries} to {path}", f"✓ {entries}を {path} に書き出しました")
        if exported.dropped_fields:
            names = [say(FIELDS[name]) for name in exported.dropped_fields]
            done += tr(
                f" (this format has no place for: {', '.join(names).lower()})",
                f"（{'・'.join(names)}はこの形式には入りません）",
            )
        self._writing = False
        self._tell(done)
        self.action_close()

        def problems(width: int) -> list[Line]:
            notes = map(say, grouped_problems(exported.problems))
            return [line for note in notes for line in folded(note, width, [Span("! ", "warning")])]

        if exported.problems:
            self.ask(Question(tr("Written, with these exceptions", "書き出しましたが、注意点があります"), problems))
