"""An entry's part of speech in the tag sets of UniDic and IPADIC."""

from collections.abc import Sequence

from assistant.locale.message import msg
from assistant.model.records.entry import Entry, PartOfSpeech
from assistant.morphology.parts import parts_of

CONJUGATES = msg("passed over: it conjugates, and entries are nouns")
MAJOR_TAGS = frozenset("名詞 動詞 形容詞 形状詞 副詞 連体詞 接続詞 感動詞 助詞 助動詞 接頭詞 記号 代名詞".split())
_UNIDIC = {"common": "普通名詞,一般,*", "verbal": "普通名詞,サ変可能,*", "proper": "固有名詞,一般,*"}
_UNIDIC_NAMES = {"person": "固有名詞,人名,一般", "place": "固有名詞,地名,一般"}
_IPADIC = {"common": "一般,*,*", "verbal": "サ変接続,*,*", "proper": "固有名詞,一般,*"}
_IPADIC_NAMES = {"person": "固有名詞,人名,一般", "place": "固有名詞,地域,一般", "organization": "固有名詞,組織,*"}
_IPADIC_IDS: dict[str | None, int] = {
    "common": 1285,
    "verbal": 1283,
    "proper": 1288,
    "person": 1289,
    "place": 1293,
    "organization": 1292,
}
_CLASS_OF_TAG = {"人名": "person", "地名": "place", "地域": "place", "組織": "organization"}


def noun_kind(entry: Entry) -> PartOfSpeech:
    """As the entry says, else as its last word behaves."""
    if entry.part_of_speech:
        return entry.part_of_speech
    words = parts_of(entry.term)
    if len(words) == 1 and words[0].pos.is_proper_noun and not words[0].is_oov:
        return "proper"
    return "verbal" if words and words[-1].pos.detail.startswith("サ変") else "common"


def unidic_tags(kind: PartOfSpeech, word_class: str | None) -> list[str]:
    name = _UNIDIC_NAMES.get(word_class or "") if kind == "proper" else None
    return ["名詞", *(name or _UNIDIC[kind]).split(","), "*", "*"]


def ipadic_tags(kind: PartOfSpeech, word_class: str | None) -> list[str]:
    name = _IPADIC_NAMES.get(word_class or "") if kind == "proper" else None
    return ["名詞", *(name or _IPADIC[kind]).split(","), "*", "*"]


def ipadic_id(kind: PartOfSpeech, word_class: str | None) -> int:
    """The left and right connection id of those tags."""
    return _IPADIC_IDS[word_class if kind == "proper" and word_class in _IPADIC_NAMES else kind]


def custom_tag(entry: Entry) -> str:
    """The one-cell tag of kuromoji and Lindera."""
    if entry.part_of_speech is None:
        return "カスタム名詞"
    return "-".join(tag for tag in ipadic_tags(entry.part_of_speech, entry.word_class) if tag != "*")


def from_tags(tags: Sequence[str]) -> tuple[PartOfSpeech | None, str | None]:
    """The kind of noun and the class that tags of either set state."""
    if "固有名詞" in tags:
        return "proper", next((_CLASS_OF_TAG[tag] for tag in tags if tag in _CLASS_OF_TAG), None)
    if "名詞" not in tags:
        return None, None
    return "verbal" if any(tag.startswith("サ変") for tag in tags) else "common", None


def row_entry(term: str, surface: str, reading: str | None, tags: Sequence[str]) -> Entry:
    """The entry for a tokenizer's row, whose surface may be another spelling of the term."""
    kind, word_class = from_tags(tags)
    return Entry(
        term,
        origin="imported",
        spellings=(surface,),
        reading=reading,
        # The row gives the reading of the variant, and スマホ is not read as スマートフォン.
        reading_certain=term == surface or reading is None,
        part_of_speech=kind,
        word_class=word_class,
    )


def conjugates(tags: Sequence[str]) -> bool:
    return tags[0] in ("動詞", "形容詞", "助動詞")
