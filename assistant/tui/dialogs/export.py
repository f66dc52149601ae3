"""Writing the dictionary to a file."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from assistant.locale.message import msg, msg_count
from assistant.model.errors import MichigoError
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.dialogs.open_files import expanded, path_suggestions
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, folded
from assistant.workspace.exchange import FORMATS, Exported, grouped_problems

_FIRST = "csv"
_ALL_ROWS = {"usual": None, "helpful": False, "all": True}


class ExportDialog(Form):
    def __init__(self, tell: Callable[[str], object]) -> None:
        formats = [Suggestion(name, say(each.label), name) for name, each in FORMATS.items()]
        scopes = [
            Suggestion("all", tr("Regular and provisional")),
            Suggestion("regular", tr("Regular only")),
        ]
        rows = [
            Suggestion("usual", tr("As usual"), tr("Helpful rows, but all for MeCab and Janome")),
            Suggestion("helpful", tr("Helpful rows"), tr("Only those that help search. There may be none")),
            Suggestion("all", tr("All rows"), tr("Every entry. Some searches may lose documents")),
        ]
        fields = [
            FormField("format", tr("Format"), _FIRST, choices=formats),
            FormField("scope", tr("Entries"), "all", choices=scopes),
            FormField("rows", tr("Rows"), "usual", choices=rows, is_shown=FORMATS[_FIRST].is_for_an_engine),
            FormField("path", tr("File"), FORMATS[_FIRST].file_name, complete=path_suggestions),
        ]
        title = tr("Export the dictionary")
        super().__init__(title, fields, self._write, verb=msg("Export"))
        self._tell = tell
        self._writing = False

    def chose(self, field: FormField) -> None:
        self.show_field("rows", FORMATS[self.values["format"]].is_for_an_engine)
        folder, separator, name = self.values["path"].rpartition(os.sep)
        if field.name == "format" and name in {each.file_name for each in FORMATS.values()}:
            self.put("path", folder + separator + FORMATS[self.values["format"]].file_name)

    def action_submit(self) -> None:
        values = self.values
        if self._writing:
            return
        if not values["path"]:
            raise MichigoError(msg("type the name of the file to write"))
        if not os.path.isfile(path := self._path(values)):  # noqa: PTH113 - it never raises
            self._write(values)
            return
        title = tr("Replace the existing file?")
        replace = DialogOption("y", msg("Replace"), partial(self._write, values))
        self.ask(QuestionDialog(title, partial(folded, str(path)), replace))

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
        self.tell(tr("Writing…"), "quiet")
        self._writing, path = True, self._path(values)
        work = partial(
            self.services.exchange.export,
            values["format"],
            path,
            regular_only=values["scope"] == "regular",
            all_rows=_ALL_ROWS[values["rows"]],
            language=language(),
        )
        self.in_background(
            work, partial(self._written, path, values["rows"] != "all" and FORMATS[values["format"]].is_for_an_engine)
        )

    def _written(self, path: Path, rows_were_chosen: bool, exported: Exported) -> None:
        entries = say(msg_count("{count:,} entry", "{count:,} entries", exported.written))
        done = tr("✓ Wrote {entries} to {path}", entries=entries, path=path)
        if exported.dropped:
            done = tr("{done} ({note})", done=done, note=exported.dropped)
        self._writing = False
        self._tell(done)
        self.action_close()

        def problems(width: int) -> list[Line]:
            notes = map(say, grouped_problems(exported.problems))
            lines = [line for note in notes for line in folded(note, width, [Span("! ", "warning")])]
            how = tr("Here, --all-rows is “All rows” under “Rows”.")
            return lines + (folded([Span(how, "quiet")], width) if rows_were_chosen else [])

        if exported.problems:
            self.ask(QuestionDialog(tr("Written, with these exceptions"), problems))
