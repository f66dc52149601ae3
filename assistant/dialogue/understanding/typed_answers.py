"""Reading a typed answer such as 「Xと同じ」, 「Yの一種」 or 「違う」."""

import re
from typing import Literal, NamedTuple
from unicodedata import normalize

Verdict = Literal["choice", "wrong", "skip", "reject", "synonym", "broader", "definition"]

_ENDING = r"(?:です|だ|である|でした)?[よね]?"
_NO = r"(?:違|ちが)(?:う|います)[よね]?|いいえ|いや|どれでもない|どれも(?:違|ちが)(?:う|います)|no?"
_PLAIN: tuple[tuple[Verdict, str], ...] = (
    ("wrong", _NO),
    ("skip", r"(?:わ|分)か(?:らない|りません)|知らない|知りません|スキップ|保留|あとで|後で|skip"),
    ("reject", r"(?:用語|語|単語)(?:では|じゃ)(?:ない|ありません)|却下|not a term"),
)
_YES = re.compile(rf"はい|うん|ええ|(?:そう|その通り|そのとおり|それ){_ENDING}|y(?:es)?|ok", re.IGNORECASE)
_NUMBER = re.compile(r"([1-9])(番目?)?(?:です)?")
_STATED: tuple[tuple[Verdict, str], ...] = (
    ("synonym", r"(?:と(?:同じ|おなじ)(?:意味|もの)?|と同義語?|の同義語|の略称?|の別名|のこと)"),
    ("broader", r"(?:の(?:一種|1種|一つ|ひとつ|1つ|仲間|下位語))"),
    ("definition", r"(?:という意味|の意味で使う|を意味する|を指す)"),
)
_STATEMENTS = [
    (verdict, re.compile(rf"(?:(?P<subject>[^、]+?)(?:とは|は)、?)?(?P<value>.+?){tail}{_ENDING}"))
    for verdict, tail in _STATED
]
_ASKING = re.compile("^(?:何|なに|なん|どれ|どんな|どういう|誰)")
_QUOTES = '「」『』"“” '


class TypedAnswer(NamedTuple):
    verdict: Verdict
    value: str = ""
    subject: str = ""
    """The term that the answer names itself, as in 「AはBと同じ」."""
    is_ordinal: bool = False
    """As 「2番目」 is, which may as well mean a document."""
    is_loose: bool = False
    """As 「Xのこと」 and 「Xの下位語」 are, which may as well be requests."""


def read_answer(text: str) -> TypedAnswer | None:
    """None if the text is no answer, and so is a new request."""
    plain = normalize("NFKC", text).strip().rstrip("。.!").strip(_QUOTES)
    if _YES.fullmatch(plain):
        return TypedAnswer("choice", "1")
    if number := _NUMBER.fullmatch(plain):
        return TypedAnswer("choice", number[1], is_ordinal=bool(number[2]))
    for verdict, pattern in _PLAIN:
        if re.fullmatch(f"(?:{pattern})(?:です)?", plain, re.IGNORECASE):
            return TypedAnswer(verdict)
    plain = re.sub(rf"^(?:{_NO})[、。,\s]+", "", plain)
    for verdict, statement in _STATEMENTS:
        if found := statement.fullmatch(plain):
            subject = (found["subject"] or "").strip(_QUOTES)
            value, is_loose = (
                found["value"].strip(_QUOTES),
                plain.endswith(("のこと", "の同義語", "の下位語", "の別名", "の略称")),
            )
            if _ASKING.search(value):
                return None
            return TypedAnswer(verdict, value, "" if subject in ("それ", "これ") else subject, is_loose=is_loose)
    return None
