"""Subtitles: SubRip, WebVTT, YouTube's SBV and SubStation Alpha."""

import html
import re
from collections.abc import Iterable, Iterator

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.wrapping import CLOSED, STOP, joiner
from assistant.locale.message import msg
from assistant.model.document import Document

_TIME = r"\d+(?::\d+){1,3}(?:[.,]\d+)?"
_TIMES = re.compile(rf"^[ \t]*{_TIME}(?: *--?> *{_TIME}.*|,{_TIME})$", re.M)
_NAME_OF_THE_NEXT = re.compile(r"(?:\n\n.*|\n *\d+)\n\Z")
_COMMENT = re.compile(r"\n\nNOTE\b.*(?:\n.+)*")
_EVENT_FIELDS = re.compile(r"^Format:(.*)\bText$", re.M)
_USUAL_EVENT_FIELDS = 9
_RUBY = re.compile(r"<ruby>([^<>]*)<rt>([^<>]*)(?:</rt>)?</ruby>")
_TAG = re.compile(r"<rt>[^<>]*|</?[A-Za-z\d][^<>]*>|\{\\[^{}]*\}")
# A speaker, or a sound such as [音楽].
_ASIDE = re.compile(r"[-－]\s*|[（(][^（()）]{1,12}[）)]|[\[［][^\[\]［］]{1,12}[\]］]")


def read(load: FileLoad) -> Iterator[Document]:
    """One document, without numbers, times and styles."""
    text = "\n".join(map(str.rstrip, load.file.text().splitlines()))
    cues = _timed_cues(text) or _dialogue(text)
    if not cues:
        raise fault(load.file.name, msg("no subtitle with its times was found"))
    draft = DocumentDraft()
    for base, reading in _RUBY.findall("\n".join(cues)):
        draft.add_reading(base, reading)
    # Many subtitles have no full stops, and then only the end of a cue can end a sentence.
    is_punctuated = sum(bool(STOP.search(cue)) for cue in cues) * 4 >= len(cues)
    sentence = ""
    for lines in _new_lines(cues):
        for line in lines:
            if (aside := _ASIDE.match(line)) or CLOSED.search(sentence[-6:]):
                draft.add(sentence)
                sentence, line = "", line[aside.end() if aside else 0 :]
            sentence += joiner(sentence, line) + line
        if not is_punctuated:
            draft.add(sentence)
            sentence = ""
    draft.add(sentence)
    yield draft.document(load.file.name, load.file.source)


def _timed_cues(text: str) -> list[str]:
    cues = _TIMES.split(text)[1:]
    return [_COMMENT.sub("", cue) for cue in (*(_NAME_OF_THE_NEXT.sub("", cue) for cue in cues[:-1]), *cues[-1:])]


def _dialogue(text: str) -> list[str]:
    """Of SubStation Alpha, in which braces hold styles and comments, and \\p1 starts a drawing."""
    before = fields[1].count(",") if (fields := _EVENT_FIELDS.search(text)) else _USUAL_EVENT_FIELDS
    events = re.findall(rf"^Dialogue:(?:[^,\n]*,){{{before}}}(.*)", text, re.M)
    spoken = (re.sub(r"\{[^{}]*\}", "", event) for event in events if "\\p1" not in event)
    return [re.sub(r"\\[Nn]", "\n", cue).replace("\\h", " ") for cue in spoken]


def _new_lines(cues: Iterable[str]) -> Iterator[list[str]]:
    """Automatic captions roll up: each cue starts with the last line of the one before."""
    last = ""
    for cue in cues:
        if lines := list(filter(None, map(str.strip, html.unescape(_TAG.sub("", cue)).split("\n")))):
            yield lines[lines[0] == last :]
            last = lines[-1]
