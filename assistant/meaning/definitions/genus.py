"""The noun by which a definition says what kind of thing a term is."""

import re
from collections.abc import Sequence

from assistant.meaning.context.mentions import text_of
from assistant.meaning.context.noun_phrases import as_hypernym, last_noun
from assistant.model.token import Token

KIND_OF = re.compile(
    "の(?:うちの|中の)?(?:こと|事|[一1１][つ種]|ひとつ|一(?:分野|形態|手法|方式|部門|領域|類型)|代表[例格]?|総称|名称|呼称|通称|俗称|名前)$"
)
_AMONG = re.compile("の(?:うち|中で|なかで)|であ[っつ]て")


def genus_words(words: Sequence[Token]) -> Sequence[Token]:
    """The Y of …Y, …Yの一種, Yのうち…もの and …Yすること."""
    text = text_of(words)
    if words and words[-1].surface in "」』”":
        return genus_words(words[:-1])
    if found := KIND_OF.search(text) or (_AMONG.search(text) if text.endswith("もの") else None):
        return genus_words([word for word in words if word.end - words[0].start <= found.start()])
    return last_noun(words[:-2] if text.endswith("すること") else words)


def genus_of(words: Sequence[Token]) -> str | None:
    """The same as a heading, if it names a kind of thing."""
    return as_hypernym(genus_words(words))
