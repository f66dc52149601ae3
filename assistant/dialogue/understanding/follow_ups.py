"""The request that a follow-up makes of the one before."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from assistant.dialogue.understanding.cues import Utterance, read_utterance
from assistant.dialogue.understanding.moves import Move
from assistant.dialogue.understanding.request import LONGEST_TOPIC, Group, Request, read_request
from assistant.knowledge.vectors import mean_vector, vector_of
from assistant.model.records.lexicon import Lexicon
from assistant.model.search import Hit
from assistant.model.text import fold
from assistant.morphology.parts import parts_of

# From this cosine on, two topics are taken for alternatives, as 小学校 and 中学校 are.
_ALIKE = 0.6
_SETTING = ("では", "場合", "だと")


def follow(before: Request, move: Move, said: Utterance, finds: Callable[[Request], bool]) -> Request:
    """Of the things that the words may mean, the likeliest that `finds` a document; or else the likeliest."""
    meanings = list(_meanings(before, move, said))
    if move.act in ("narrow", "narrow_or_search") and before.groups[1:] and not before.is_strict and not finds(before):
        # The list held only the nearest documents, which have any of the topics.
        meanings.insert(1, _narrowed(_with_groups(before, (before.topics,)), move.request))
    return next(filter(finds, meanings), meanings[-1]) if meanings[1:] else meanings[0]


def loosened(request: Request) -> Request | None:
    """Without its exclusions, or else without its first topic, which modifies the others."""
    if request.excluded:
        return replace(request, excluded=())
    return _with_groups(request, request.groups[1:]) if request.groups[1:] else None


def without(request: Request, hit: Hit) -> Request:
    """The same list, less one document."""
    return replace(request, dropped=(*request.dropped, hit.doc))


def resembling(is_used: Callable[[str], bool], hit: Hit) -> Request:
    """Other documents on any topic of its title, ranked by all that the title and its best sentence say."""
    title = hit.title or hit.snippet
    topics = read_request(read_utterance(title, Lexicon()), is_used).topics or (title[:LONGEST_TOPIC],)
    return Request((topics,), content=f"{hit.title} {hit.snippet}", dropped=(hit.doc,))


def _meanings(before: Request, move: Move, said: Utterance) -> Iterator[Request]:
    """The last one stands if none finds anything."""
    new = move.request
    if move.act == "exclude":
        yield _excluding(before, new, said)
    elif move.act == "add":
        yield _widened(before, new)
    elif move.act == "switch":
        yield from _switched(before, new, said)
    else:
        narrowed = _narrowed(before, new)
        yield narrowed
        if new.groups[1:] and any(word.surface == "と" for word in said.words):
            yield _narrowed(before, replace(new, groups=(new.topics,)))
        if before.is_strict and before.groups[1:]:
            yield _narrowed(_with_groups(before, before.groups[:-1]), new)
        yield from (new,) if move.act == "narrow_or_search" else ()
        yield narrowed


def _with_groups(request: Request, groups: tuple[Group, ...]) -> Request:
    """The words of topics that are gone no longer rank."""
    kept = {topic for group in groups for topic in group}
    content = request.content
    for topic in sorted(set(request.topics) - kept, key=len, reverse=True):
        content = content.replace(topic, " ")
    added = (topic for topic in sorted(kept) if topic not in content)
    return replace(request, groups=tuple(dict.fromkeys(groups)), is_question=False, content=" ".join((content, *added)))


def _narrowed(before: Request, new: Request) -> Request:
    excluded = tuple(topic for topic in before.excluded if topic not in new.topics)
    others = tuple(group for group in before.groups if set(group).isdisjoint(new.topics))
    narrowed = _with_groups(before, (*others, *new.groups))
    return replace(narrowed, excluded=(*excluded, *new.excluded), is_strict=True)


def _widened(before: Request, new: Request) -> Request:
    """A topic that was excluded is let in again. Any other becomes an alternative to the most similar one."""
    topics = [topic for topic in new.topics if topic not in (*before.excluded, *before.topics)]
    groups = list(before.groups)
    for topic in topics:
        groups[_most_alike(before, topic)[0]] += (topic,)
    excluded = tuple(topic for topic in before.excluded if topic not in new.topics)
    return replace(_with_groups(before, tuple(groups)), excluded=excluded)


def _excluding(before: Request, new: Request, said: Utterance) -> Request:
    """To leave out one of the topics asked for withdraws it. 「X以外のY」 on another subject is a new request."""
    unwanted = set(map(fold, new.excluded))
    kept = tuple(filter(None, (tuple(t for t in group if fold(t) not in unwanted) for group in before.groups)))
    if kept == before.groups and new.groups and not said.has("within", "that", "only"):
        return new
    if not (kept or new.groups):
        return before
    withdrawn = set() if "以外" in said.text else set(map(fold, before.topics))
    excluded = tuple(topic for topic in new.excluded if fold(topic) not in withdrawn)
    return _narrowed(_with_groups(before, kept), replace(new, excluded=excluded))


def _switched(before: Request, new: Request, said: Utterance) -> Iterator[Request]:
    """「Xは？」 puts X in the place of a like topic, or else narrows, or else starts anew."""
    is_setting = any(word in said.after(min(said.content(), default=0)) for word in _SETTING)
    at, likeness = _most_alike(before, new.topics[0], _main_group(before) if is_setting else None)
    swapped = _with_groups(before, (*before.groups[:at], *new.groups, *before.groups[at + 1 :]))
    is_new_turn = said.has("turn") or said.text.startswith("では")
    if likeness >= _ALIKE or before.groups[1:] or (is_new_turn and not is_setting):
        yield swapped
    if likeness < _ALIKE:
        yield _narrowed(before, new)
    if not (is_setting and before.groups[1:]):
        yield new
    else:
        yield swapped


def _main_group(request: Request) -> int | None:
    """「Xの場合は」 changes the setting and keeps the subject, which a narrowing follows and a modifier precedes."""
    if len(request.groups) < 2:
        return None
    return 0 if request.is_strict else len(request.groups) - 1


def _most_alike(request: Request, topic: str, kept: int | None = None) -> tuple[int, float]:
    """The position of the group, and its likeness. Among equals the latest wins."""
    likeness, at = max(
        (_likeness(other, topic), at) for at, group in enumerate(request.groups) for other in group if at != kept
    )
    return at, likeness


def _likeness(one: str, other: str) -> float:
    """Compounds with the same head are alike, whatever their vectors say."""
    parts = [[part.surface for part in parts_of(text, "A")] for text in (one, other)]
    left, right = (
        whole if (whole := vector_of(text)) is not None else mean_vector(words)
        for text, words in zip((one, other), parts, strict=True)
    )
    cosine = 0.0 if left is None or right is None else float(left @ right)
    return max(cosine, _ALIKE * (parts[0][-1:] == parts[1][-1:]))
