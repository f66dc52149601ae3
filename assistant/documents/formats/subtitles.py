"""Subtitles: SubRip, WebVTT and SubStation Alpha."""

import html
import re
from collections.abc import Iterator

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.wrapping import CLOSED, STOP, joiner
from assistant.locale.message import msg
from assistant.model.document import Document

_CUE = re.compile(r"^[ \t]*[\d:]+[.,]\d+ *--> *[\d:]+[.,]\d+.*((?:\n(?!(?:\d+\n)?.*-->).*\S.*)*)", re.M)
_DIALOGUE = re.compile(r"^Dialogue:(?:[^,\n]*,){9}(.*)", re.M)
_RUBY = re.compile(r"<ruby>([^<>]*)<rt>([^<>]*)(?:</rt>)?</ruby>")
_TAG = re.compile(r"<rt>[^<>]*|</?[A-Za-z\d][^<>]*>|\{\\[^{}]*\}")
_SPEAKER = re.compile(r"[-－]\s*|[（(][^（()）]{1,12}[）)]")


def read(load: FileLoad) -> Iterator[Document]:
    """One document, without numbers, times and styles."""
    cues = _cues(re.sub("\r\n?", "\n", load.file.text()))
    if not cues:
        raise fault(load.file.name, msg("no subtitle with its times was found"))
    draft = DocumentDraft()
    # Many subtitles have no full stops, and then only the end of a cue can end a sentence.
    is_punctuated = sum(bool(STOP.search(cue)) for cue in cues) * 4 >= len(cues)
    sentence = ""
    for cue in cues:
        for base, reading in _RUBY.findall(cue):
            draft.add_reading(base, reading)
        for line in map(str.strip, html.unescape(_TAG.sub("", cue)).split("\n")):
            if (speaker := _SPEAKER.match(line)) or CLOSED.search(sentence[-6:]):
                draft.add(sentence)
                sentence, line = "", line[speaker.end() if speaker else 0 :]
            sentence += joiner(sentence, line) + line
        if not is_punctuated:
            draft.add(sentence)
            sentence = ""
    draft.add(sentence)
    yield draft.document(load.file.name, load.file.source)


def _cues(text: str) -> list[str]:
    # In SubStation Alpha, \p1 starts a drawing.
    return _CUE.findall(text) or [
        re.sub(r"\\[Nn]", "\n", cue).replace("\\h", " ") for cue in _DIALOGUE.findall(text) if "\\p1" not in cue
    ]
