"""What an utterance does in the conversation."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from assistant.dialogue.understanding.cues import ORDINAL, Utterance
from assistant.dialogue.understanding.request import STEERING, Request, asks_for_a_fact, read_request, request_for
from assistant.dialogue.understanding.term_questions import (
    ASPECTS,
    DIFFERENCE,
    MEANING,
    Focus,
    read_term_question,
    referents,
)

Act = Literal[
    "search",
    "narrow",
    "narrow_or_search",
    "add",
    "switch",
    "exclude",
    "terms",
    "relatives",
    "like",
    "drop",
    "top",
    "dated",
    "open",
    "open_next",
    "next",
    "more",
    "previous",
    "list",
    "back",
    "release",
    "widen",
    "restart",
    "save",
    "register",
    "help",
    "greet",
    "thank",
    "acknowledge",
]

# For an utterance without a topic, the first row applies of which it has one cue of each set.
_WITHOUT_A_TOPIC: tuple[tuple[Act, tuple[set[str], ...]], ...] = (
    ("help", ({"help"},)),
    ("restart", ({"restart"},)),
    ("release", ({"back", "without", "release"}, {"only", "first"})),
    ("release", ({"back", "without"}, {"release"})),
    ("like", ({"like"},)),
    ("drop", ({ORDINAL, "first", "last"}, {"without"})),
    ("open", ({ORDINAL, "first", "last"},)),
    ("previous", ({"back"}, {"more"})),
    ("back", ({"back"},)),
    ("widen", ({"widen"},)),
    ("open_next", ({"next"}, {"open", "one"})),
    ("open", ({"open"},)),
    ("list", ({"count", "order"},)),
    ("more", ({"more"},)),
    ("next", ({"next"},)),
    ("release", ({"release"},)),
    ("thank", ({"thanks"},)),
    ("list", ({"document"},)),
    ("open", ({"show"},)),
    ("list", ({"request"}, {"that", "about", "former", "latter"})),
    ("greet", ({"greeting"},)),
    ("acknowledge", ({"assent", "question", "interrogative", "that", "difference", "only", "request"},)),
)
_NEEDS_NO_RESULTS = ("help", "restart", "thank", "greet", "acknowledge")
_ELLIPTIC = ("は", "では", "なら", "だと", "だったら", "の場合", "のほうは", "の方は", "については", "に関しては")
_ASKING_THE_SAME = re.compile(f"(?:{'|'.join(_ELLIPTIC)}|で|に)は?、?(?:どう|いかが|何|なん|なに|$|[?。])")
_AN_INSTANCE = re.compile("で?の(?:事例|実例|例|ケース)は")
_SO_MANY = re.compile(
    r"(?:上位|上から|最初の|先頭の?|トップ)?(\d{1,3})[件本冊つ](?![目め])(?:だけ|のみ|まで|ほど|くらい|ずつ|に|を|で|見|表示|$)"
)
_YEARS = re.compile(r"(?:19|20)\d\d年(?:以降|以後|以前|から|まで|より)|(?:ここ|最近|過去|直近)\d+年")
_TO_SEARCH_BY = re.compile(
    "(?:のほう|の方)?(?:で|でも|について|の文献|の論文|の資料).*(?:検索|探|調べ|見せ|見た|ありま)"
)
_MOST_GROUPS_IN_A_FOLLOW_UP = 2


class Move(NamedTuple):
    act: Act
    request: Request = Request()
    """What this utterance names by itself."""
    terms: tuple[str, ...] = ()
    aspects: tuple[str, ...] = ()
    number: int = 0
    """Which hit to open: counted from the end if negative, and 0 for the one at hand. Or how many to list."""


def read_move(said: Utterance, focus: Focus, has_results: bool, is_used: Callable[[str], bool]) -> Move:
    """`has_results` says whether there is an earlier search to refer to."""
    if has_results and (move := _about_the_list(said)):
        return move
    if move := _about_terms(said, focus, is_used) or _without_a_topic(said, focus, has_results):
        return move
    if not has_results or said.has("restart") or (asks_for_a_fact(said) and not _refers_back(said)):
        return Move("search", read_request(said, is_used, frozenset({"restart"})))
    follow_up = _follow_up(said, focus, read_request(said, is_used, STEERING))
    return follow_up or Move("search", read_request(said, is_used))


def _about_the_list(said: Utterance) -> Move | None:
    """「上位5件」 and 「2020年以降のものだけ」 name no topic, though they hold nouns."""
    if found := _SO_MANY.match(said.text):
        return Move("top", number=int(found[1])) if int(found[1]) and _names_only(said, found) else None
    found = _YEARS.search(said.text)
    return Move("dated") if found and _names_only(said, found) else None


def _names_only(said: Utterance, found: re.Match[str]) -> bool:
    return all(found.start() <= said.words[at].start < found.end() for at in said.content())


def _about_terms(said: Utterance, focus: Focus, is_used: Callable[[str], bool]) -> Move | None:
    if said.has(ORDINAL, "like") and not said.content():
        return None
    if said.has("source") and focus.terms and not said.content():
        return Move("terms", request_for(*focus.terms), focus.terms, focus.aspects or (MEANING,))
    return _by_relatives(said, focus) or _term_question(said, focus, is_used)


def _by_relatives(said: Utterance, focus: Focus) -> Move | None:
    """「その上位語で検索して」"""
    cues = (cue for cue in said.cues if cue.name in ("broader", "narrower", "related"))
    cue = next((cue for cue in cues if _TO_SEARCH_BY.match(said.after(cue.end))), None)
    if not cue:
        return None
    terms = read_request(said, bool, ASPECTS).topics if said.content() else focus.terms
    return Move("relatives", terms=terms[:1], aspects=(cue.name,)) if terms else None


def _term_question(said: Utterance, focus: Focus, is_used: Callable[[str], bool]) -> Move | None:
    if not (asked := read_term_question(said, focus, is_used)):
        return None
    # The passage that answers is likely to have the question's own words: 「Xとは」, 「Xの略称は」.
    content, is_question = (said.text, True) if said.content() else (" ".join(asked.terms), False)
    is_strict = all(map(is_used, asked.terms))
    return Move("terms", Request((asked.terms,), (), content, is_strict, is_question), *asked)


def _number(said: Utterance) -> int:
    return next(
        (cue.number for cue in said.cues if cue.name == ORDINAL), -1 if said.has("last") else int(said.has("first"))
    )


def _is_command(said: Utterance, name: str) -> bool:
    """「保存して」 is one, and 「資料を保存する方法」 is none."""
    cues = [cue for cue in said.cues if cue.name == name]
    is_verb = any(said.words[cue.first].pos.is_verb or said.after(cue.end).startswith(("し", "でき")) for cue in cues)
    return not said.has("general") and (is_verb or any(said.span(cue.first, cue.end) == said.text for cue in cues))


def _names_nothing(said: Utterance) -> bool:
    """A quantity, as in 「次の5件」, is no topic, but a bare year is."""
    tags = [said.words[at].pos for at in said.content()]
    return not tags or (said.has("more", "next", "turn") and all(pos.is_numeral or pos.is_counter for pos in tags))


def _without_a_topic(said: Utterance, focus: Focus, has_results: bool) -> Move | None:
    if not _names_nothing(said):
        return None
    if terms := referents(said, focus):
        is_elliptic = focus.aspects and not said.has("document", "request", "show")
        return _same_question(terms, focus) if is_elliptic else Move("search", request_for(*terms))
    commands: tuple[Act, ...] = ("register", "save")
    for command in commands:
        if said.has(command) and not said.has("without"):
            return Move(command) if has_results and _is_command(said, command) else None
    if said.names & (ASPECTS - {DIFFERENCE}) and said.has("document", "only", "one", "within", "without"):
        return None
    return _by_table(said, has_results)


def _by_table(said: Utterance, has_results: bool) -> Move | None:
    act = next((act for act, wanted in _WITHOUT_A_TOPIC if all(said.names & cues for cues in wanted)), None)
    is_bare_noun = all(word.pos.is_nominal for word in said.words) and not said.has(ORDINAL, "next", "more")
    if act is None or (not has_results and act not in _NEEDS_NO_RESULTS and is_bare_noun):
        return None
    is_more = act == "list" and bool(said.content())
    return Move("more" if is_more else act, number=_number(said))


def _same_question(terms: tuple[str, ...], focus: Focus) -> Move:
    aspects = (MEANING,) if DIFFERENCE in focus.aspects else focus.aspects
    return Move("terms", request_for(*terms), terms, aspects)


def _tail(said: Utterance) -> str:
    """What follows the last topic."""
    return said.after(max(said.content(), default=-1) + 1).lstrip("」』 ")


def _is_elliptic(said: Utterance) -> bool:
    """「高校は？」 and 「中学校ではどうですか」 leave out what stays the same."""
    is_whole = said.has("document") or any(said.words[at].pos.conjugates for at in said.content()[-1:])
    return not is_whole and (_tail(said).startswith(_ELLIPTIC) or _tail(said).rstrip("?。") in ("で", "に"))


def _refers_back(said: Utterance) -> bool:
    """その in the middle of a sentence refers to something in that sentence."""
    opening = min(said.content(), default=len(said.words))
    return any(cue.name in ("that", "within") and cue.first < opening for cue in said.cues)


def _points_at_a_hit(said: Utterance) -> bool:
    """「2番目の著者は」 does, and 「2番目に高い山」 does not."""
    return said.has(ORDINAL) and not any(said.words[at].pos.conjugates for at in said.content())


def _follow_up(said: Utterance, focus: Focus, request: Request) -> Move | None:
    is_short = len(request.groups) <= _MOST_GROUPS_IN_A_FOLLOW_UP
    if is_short and _points_at_a_hit(said):
        return Move("open", number=_number(said))
    if request.excluded:
        return Move("exclude", request)
    if terms := referents(said, focus):
        return Move("search", Request((terms, *request.groups), content=f"{' '.join(terms)} {request.content}"))
    if not (is_short and request.groups):
        return Move("narrow", request) if _refers_back(said) else None
    if _repeats_the_question(said, focus):
        return _same_question(request.topics, focus)
    act = _link_to_the_results(said) or _switch(said, request)
    return Move(act, request) if act else None


def _repeats_the_question(said: Utterance, focus: Focus) -> bool:
    is_also = _tail(said).startswith(("も", "のも", "についても")) and not said.has("document", "also")
    wants_documents = said.has("only", "within") or (said.has("request", "show") and not is_also)
    asks_the_same = _is_elliptic(said) and _ASKING_THE_SAME.match(_tail(said)) is not None
    return bool(focus.aspects) and not wants_documents and (asks_the_same or is_also)


def _adds(said: Utterance) -> bool:
    """「Xも」, 「Xを加えて」 and 「またはX」."""
    after = said.words[max(said.content(), default=-1) + 1 :]
    opens_with_or = any(cue.name == "or" and cue.first == 0 for cue in said.cues)
    return opens_with_or or said.has("widen", "also") or any(word.surface == "も" for word in after)


def _link_to_the_results(said: Utterance) -> Act | None:
    if said.has("only", "within") or (said.has("also") and said.has("release")):
        return "narrow"
    if _adds(said):
        return "add"
    if _refers_back(said):
        return "narrow"
    if said.has("one") or (_AN_INSTANCE.match(_tail(said)) and not said.has("turn")):
        return "narrow_or_search"
    if any(cue.name == "more" and said.words[cue.first].normalized == "更に" for cue in said.cues):
        return "narrow_or_search"
    return None


def _switch(said: Utterance, request: Request) -> Act | None:
    """With several topics, as in 「高校の英語教育は？」, nothing is left out."""
    return "switch" if len(request.groups) == 1 and _is_elliptic(said) else None
