"""A reply of `michigo ask` as the command line shows it to people."""

from rich.text import Text

from assistant.cli.output import console, show_folded
from assistant.cli.state import chosen
from assistant.model.spans import spans_of
from assistant.model.text import printable
from assistant.workspace.dialogue import Reply, transcript

_STYLES = {"heading": "bold cyan", "strong": "bold", "quiet": "dim", "good": "green", "warning": "bold yellow", "": ""}


def show_reply(reply: Reply) -> None:
    """The question comes last, next to where the answer is typed."""
    language, terminal = chosen.language, console()
    paragraphs = [*transcript.understanding(reply, language)]
    if reply.intent != "remark":
        paragraphs += [*(transcript.BLANK for _ in paragraphs[:1]), *transcript.findings(reply, language)]
    if reply.question:
        paragraphs += [transcript.BLANK, *transcript.question(reply.question, language)]
    for paragraph in paragraphs:
        text = Text(printable(paragraph.text), _STYLES[paragraph.role])
        for start, end in (span for word in paragraph.marked for span in spans_of(word, paragraph.text)):
            text.stylize("underline", start, end)
        if paragraph.aside:
            text.append(f"  {printable(paragraph.aside)}", "not bold dim")
        show_folded(terminal, text, paragraph.lead)
