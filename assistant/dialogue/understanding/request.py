"""The topics of a request such as 音声認識の雑音対策について知りたい."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from assistant.dialogue.understanding.cues import ORDINAL, Utterance, is_content, is_quoted
from assistant.locale.message import Message, joined, msg, msg_in
from assistant.model.pos import PosTag
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import noun_runs

Group = tuple[str, ...]
"""Topics of which any one will do."""

_ASIDES = ("relay", "patron", "purpose", "and", "not", "order", "title")
FRAME = frozenset(
    {"document", "request", "show", "about", "question", "interrogative", "that", "one", "or"}
    | {"greeting", "thanks", "assent", "turn", *_ASIDES}
)
"""The cues that frame any request."""
STEERING = frozenset(
    {ORDINAL, "former", "latter", "within", "only", "without", "also", "instead", "back", "release", "widen", "restart"}
    | {"more", "next", "open", "first", "last", "count"}
)
"""The cues that refer to earlier results."""
_NO_TOPIC = FRAME | STEERING | {"general"}
_PARTICLE = Token("を", 0, PosTag("助詞"))
_MOST_TOPICS = 12
_MOST_WORDS_OF_A_SUBJECT = 2
_MOST_WITH_AN_EXCLUSION = 4
LONGEST_TOPIC = 60


@dataclass(frozen=True, slots=True)
class Request:
    """What to search for. A document matches in full if it has a topic of every group."""

    groups: tuple[Group, ...] = ()
    excluded: tuple[str, ...] = ()
    content: str = ""
    """The words to rank by: all that was typed but for its frame."""
    is_strict: bool = False
    """Whether only full matches are wanted, as after 「…だけ」."""
    is_question: bool = False
    """Whether it asks for a fact, as 「…はいつか」 does. The passage that answers may well lack a topic."""
    dropped: tuple[str, ...] = ()
    """The ids of hits that were taken off the list."""

    @property
    def topics(self) -> tuple[str, ...]:
        return tuple(topic for group in self.groups for topic in group)

    def restated(self) -> Message:
        """How it was understood."""
        if not self.groups:
            return msg("No topic was found in it")
        groups = (_alternatives(group, is_alone=len(self.groups) == 1) for group in self.groups)
        topics = joined(groups, msg_in("between topics", " and "))
        if not (left_out := (*self.excluded, *self.dropped)):
            return msg("Documents on {topics}", topics=topics)
        excluded = joined(map(_quoted, left_out), msg_in("between excluded topics", " or "))
        return msg("Documents on {topics}, without {excluded}", topics=topics, excluded=excluded)


def _alternatives(group: Group, *, is_alone: bool) -> Message:
    topics = joined(map(_quoted, group), msg_in("between alternative topics", " or "))
    return topics if is_alone or len(group) == 1 else msg_in("alternatives", "({topics})", topics=topics)


def request_for(*terms: str) -> Request:
    """The documents on any of these terms."""
    return Request((terms,), content=" ".join(terms))


def _quoted(topic: str) -> Message:
    return msg_in("a topic", "{topic}", topic=topic)


class _Named(NamedTuple):
    text: str
    first: int
    end: int


def read_request(said: Utterance, is_used: Callable[[str], bool], acts: frozenset[str] = frozenset()) -> Request:
    """`is_used` tells whether the collection or dictionary has a phrase. The words of the cues in `acts` do not rank."""
    named = list(_joined_with_verbs(said, _named_spans(said, said.covered(_NO_TOPIC | acts), is_used), is_used))
    is_question = _is_a_question(said)
    wanted, excluded = _sorted_out(said, named) if named else (_any_word(said, acts, is_used), [])
    groups = tuple({tuple(map(fold, group)): group for group in wanted}.values())[:_MOST_TOPICS]
    left_out = {at for each in excluded for at in range(each.first, each.end)} | said.covered(acts)
    content = _content(said, left_out, is_question) or " ".join(map(" ".join, groups))
    return Request(groups, tuple(each.text for each in excluded)[:_MOST_TOPICS], content, is_question=is_question)


def _sorted_out(said: Utterance, named: list[_Named]) -> tuple[list[Group], list[_Named]]:
    """The wanted topics and the excluded ones. The 除く of a question is part of what it asks."""
    wanted, excluded = list[Group](), list[_Named]()
    may_exclude = not asks_for_a_fact(said) and (len(named) <= _MOST_WITH_AN_EXCLUSION or said.has("document", "one"))
    for chain in _chains(said, named):
        if may_exclude and _is_excluded(said, chain[-1], named):
            excluded += chain
        else:
            wanted += _groups(said, chain)
    return wanted, excluded


def asks_for_a_fact(said: Utterance) -> bool:
    """「…を建てたのは誰」 does. 「高校はどうですか」 and 「どんな文献がありますか」 ask for documents."""
    telling = [at for at in said.content() if at == 0 or at - 1 not in said.content()]
    asks = said.has("interrogative") or said.text.rstrip("?。").endswith(("は", "か"))
    is_long = len(telling) > _MOST_WORDS_OF_A_SUBJECT or (len(telling) > 1 and said.has("interrogative"))
    return asks and is_long and not _ends_as_a_request(said, "only", "one")


def _ends_as_a_request(said: Utterance, *other_cues: str) -> bool:
    """Whether it asks for documents after its last topic, as 「…の論文はありますか」 does."""
    later = [cue for cue in said.cues if cue.first > max(said.content(), default=-1)]
    names = {cue.name for cue in later}
    if "interrogative" in names:
        return False
    return bool(names & {"document", "request", *other_cues}) or "ありま" in said.after(later[0].first if later else 0)


def _is_a_question(said: Utterance) -> bool:
    """For ranking, a short one counts too: 「Xの首都は？」."""
    asks = said.has("interrogative") or (said.text.rstrip("。").endswith(("は", "か", "?")) and len(said.content()) > 1)
    return asks and not _ends_as_a_request(said)


def _named_spans(said: Utterance, covered: set[int], is_used: Callable[[str], bool]) -> Iterator[_Named]:
    """Noun runs, each with the word before it if the two make a phrase in use, as やさしい日本語 does."""
    for first, end in _runs(said, covered):
        if any(word.pos.is_noun or word.pos.is_symbol for word in said.words[first:end]):
            is_modified = first > 0 and first - 1 not in covered and said.words[first - 1].pos.is_adjective
            is_modified = is_modified and is_used(said.span(first - 1, end))
            if text := said.span(first - is_modified, end).strip("・-./& ")[:LONGEST_TOPIC]:
                yield _Named(text, first - is_modified, end)


def _runs(said: Utterance, covered: set[int]) -> list[tuple[int, int]]:
    """A cue ends a run, as a particle would, and a quotation is a run by itself."""
    quoted = {at for at, word in enumerate(said.words) if is_quoted(word)}
    words = [_PARTICLE if at in covered or at in quoted else word for at, word in enumerate(said.words)]
    return sorted([*noun_runs(words, with_quantities=True), *((at, at + 1) for at in quoted)])


def _joined_with_verbs(said: Utterance, spans: Iterator[_Named], is_used: Callable[[str], bool]) -> Iterator[_Named]:
    """An object and its verbal noun become one, if that is a term in use: 音声を認識する is 音声認識."""
    held = None
    for span in spans:
        is_verb = span.end < len(said.words) and said.words[span.end].lemma in ("する", "できる")
        if held and is_verb and said.span(held.end, span.first) in ("を", "が") and is_used(held.text + span.text):
            held = _Named(held.text + span.text, held.first, span.end)
            continue
        if held:
            yield held
        held = span
    if held:
        yield held


def _link(said: Utterance, left: _Named, right: _Named) -> str:
    """`or` or `and` for two topics that are coordinated, and else nothing."""
    between = said.span(left.end, right.first).strip("、, 「」『』")
    if between in ("か", "や", "とか", "/") or any(
        cue.name == "or" and left.end <= cue.first < right.first for cue in said.cues
    ):
        return "or"
    is_in_a_list = between == "" and (said.has("or") or any(word.surface == "や" for word in said.words))
    return "and" if between in ("と", "・") or is_in_a_list else ""


def _chains(said: Utterance, named: list[_Named]) -> list[list[_Named]]:
    chains: list[list[_Named]] = []
    for each in named:
        if chains and _link(said, chains[-1][-1], each):
            chains[-1].append(each)
        else:
            chains.append([each])
    return chains


def _groups(said: Utterance, chain: list[_Named]) -> list[Group]:
    """「AとBのどちらか」 makes alternatives too."""
    ends_in_or = any(cue.name == "or" and 0 <= cue.first - chain[-1].end <= 1 for cue in said.cues)
    if ends_in_or or any(_link(said, left, right) == "or" for left, right in pairwise(chain)):
        return [tuple(each.text for each in chain)]
    return [(each.text,) for each in chain]


def _is_excluded(said: Utterance, topic: _Named, named: list[_Named]) -> bool:
    """Whether 以外 or the like follows it, before any other content word, or NOT precedes it."""
    stops = [each.first for each in named if each.first >= topic.end] + [at for at in said.content() if at >= topic.end]
    end = min(stops, default=len(said.words))
    is_ruled_out = any(cue.name == "without" and topic.end <= cue.first < end for cue in said.cues)
    follows_not = any(cue.name == "not" and 0 <= topic.first - cue.end <= 1 for cue in said.cues)
    return follows_not or is_ruled_out or _is_denied(said, topic.end, end)


def _is_denied(said: Utterance, first: int, end: int) -> bool:
    """「を使っていないもの」 denies, and 「はないですか」 only asks."""
    followers = {cue.first for cue in said.cues if cue.name in ("one", "document")} | ({end} - {len(said.words)})
    denials = (at for at in range(first + 1, end) if said.words[at].lemma == "ない" and said.words[at].pos.is_auxiliary)
    return any(at + 1 in followers or said.after(at + 1).rstrip("?。") == "の" for at in denials)


def _any_word(said: Utterance, acts: frozenset[str], is_used: Callable[[str], bool]) -> list[Group]:
    """Where nothing telling is named, a verb or adjective will do, and then any noun."""
    predicates = [said.words[at].surface for at in said.content()]
    spoken_for = said.covered(acts | {"question", "interrogative", "one", "that", "request"})
    others = [word.surface for at, word in enumerate(said.words) if is_content(word) and at not in spoken_for]
    chosen = [*filter(is_used, predicates), *predicates, *others]
    return [(chosen[0][:LONGEST_TOPIC],)] if chosen else []


def _content(said: Utterance, left_out: set[int], is_question: bool) -> str:
    """Up to the last content word that is no part of the frame. A question has no frame but its 何 or 誰."""
    frame = (set() if is_question else said.covered(FRAME | {"only", "without"})) | left_out
    telling = [at for at, word in enumerate(said.words) if is_content(word) and at not in frame]
    if not telling:
        return ""
    opening = said.covered({"greeting", "turn", "assent", "interrogative", *_ASIDES})
    end = len(said.words) if is_question else telling[-1] + 1
    return "".join(" " if at in left_out | opening else said.words[at].surface for at in range(end)).strip()
