"""Replaying conversations, judged as the head of development.txt says."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.dialogue import transcript
from assistant.dialogue.conversation import NO_MORE, NO_SUCH_HIT, Conversation
from assistant.dialogue.reply import Reply
from assistant.model.search import Hit
from assistant.workspace import Workspace
from assistant.workspace.dialogue import DialogueService
from assistant.workspace.stores import Stores

_HERE = Path(__file__).parent
_PAGE = 5


class Turn(NamedTuple):
    reply: Reply
    before: Reply | None
    full: list[str]
    """The ids of the hits that match in full, on any page."""
    shown: list[Hit]
    """The hits of the search before this turn that had been shown, by rank."""

    def keeps_the_search(self) -> bool:
        return self.before is not None and self.reply.request == self.before.request

    def text(self) -> str:
        reply = self.reply
        asked = transcript.question(reply.question, "ja") if reply.question else ()
        found = () if reply.intent == "remark" else transcript.findings(reply, "ja")
        return "".join(each.text for each in (*transcript.understanding(reply, "ja"), *found, *asked)).replace(" ", "")


def _opens(turn: Turn, which: str) -> bool:
    if not (opened := turn.reply.opened) or not turn.keeps_the_search() or not turn.before:
        return False
    listed = turn.before.results
    rank = listed.first + len(listed.hits) - 1 if which == "last" else int(which or opened[0])
    is_that_hit = opened[0] == rank and turn.shown[rank - 1 : rank] == [opened[1]]
    return is_that_hit and opened[1].passage.splitlines()[-1].replace(" ", "") in turn.text()


def _shows_more(turn: Turn) -> bool:
    hits = turn.reply.results.hits
    return turn.keeps_the_search() and bool(hits) and not any(hit in turn.shown for hit in hits)


def _says(turn: Turn, text: str) -> bool:
    values = (
        f"{fact.value}|{fact.place}"
        for answer in turn.reply.answers
        for fact in answer.facts
        if fact.field != "example"
    )
    return any(text.replace(" ", "") in value.replace(" ", "") for value in values)


def _refuses(turn: Turn, note: object) -> bool:
    return note in turn.reply.notes and (turn.keeps_the_search() or not turn.reply.request.groups)


_CHECKS: dict[str, Callable[[Turn, str], bool]] = {
    "has": lambda turn, ids: set(ids.split()) <= set(turn.full),
    "lacks": lambda turn, ids: set(ids.split()).isdisjoint(turn.full),
    "first": lambda turn, prefix: any(hit.doc.startswith(prefix) for hit in turn.reply.results.hits[:1]),
    "count": lambda turn, number: turn.reply.results.complete == len(turn.full) == int(number),
    "none": lambda turn, _: not turn.full and turn.reply.tally().ja.replace(" ", "") in turn.text(),
    "more": lambda turn, _: _shows_more(turn),
    "no more": lambda turn, _: _refuses(turn, NO_MORE),
    "opens": _opens,
    "no such hit": lambda turn, _: _refuses(turn, NO_SUCH_HIT),
    "says": _says,
    "mentions": lambda turn, text: text.replace(" ", "") in turn.text(),
    "unknown": lambda turn, _: any(answer.gaps() for answer in turn.reply.answers),
    "lists": lambda turn, number: len(turn.reply.results.hits) == int(number),
    "saves": lambda turn, _: turn.reply.intent == "save",
    "keeps": lambda turn, _: turn.keeps_the_search(),
    "no question": lambda turn, _: turn.reply.question is None,
    "quiet": lambda turn, _: turn.reply.question is None,
}


def faults_in(file: Path, folder: Path) -> list[str | None]:
    """For each conversation, its first fault or None. The workspace is made in the folder."""
    with Workspace(folder, user="benchmark") as workspace:
        workspace.import_files(_HERE / "entries.jsonl")
        workspace.scan(_HERE / "documents.jsonl")
    lines = [line.strip() for line in file.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    scripts = [block.strip().splitlines() for block in "\n".join(lines).split("\n\n") if block.strip()]
    with closing(Stores(folder, "benchmark")) as stores:
        service, revision = DialogueService(stores), stores.dictionary.log.revision
        return [_fault(script, service.conversation(limit=_PAGE), revision) for script in scripts]


def _turn(conversation: Conversation, typed: str, shown: list[Hit]) -> Turn:
    before = conversation.reply
    shown = [*shown[: before.results.first - 1], *before.results.hits] if before else []
    reply = conversation.say(typed) if typed else conversation.enter()
    is_listing = reply.intent != "remark" and reply.results.complete
    return Turn(reply, before, [hit.doc for hit in conversation.hits()] if is_listing else [], shown)


def _fault(script: list[str], conversation: Conversation, revision: Callable[[], int]) -> str | None:
    stored, said = revision(), []
    turn: Turn | None = None
    for line in script:
        if line.startswith(">"):
            said.append(typed := line[1:].strip())
            turn = _turn(conversation, typed, turn.shown if turn else [])
            if revision() != stored:
                return f"{' > '.join(said)}: stored something"
        elif turn:
            name = next(name for name in _CHECKS if f"{line} ".startswith(f"{name} "))
            if not _CHECKS[name](turn, line[len(name) :].strip()):
                return f"{' > '.join(said)}: not `{line}` ({turn.reply.intent}; {turn.reply.request.restated().ja})"
    return None
