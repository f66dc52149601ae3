"""The places where a term is used, with the words on either side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from assistant.meaning.evidence import TermInContext
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.model.spans import spans_of
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_ASIDE = re.compile(r"\s*[（(][^（()）]*[)）]")
_OPENERS, _CLOSERS = '「『“"‘【《〈', '」』”"’】》〉'
_REACH = 400
_PER_SENTENCE = 2


@dataclass(frozen=True, slots=True)
class Mention:
    """Parentheses are left out of both sides, and so are the quotation marks around the term."""

    sentence: Sentence
    before: tuple[Token, ...]
    after: tuple[Token, ...]
    quote: str
    """The opening quotation mark, if the term stands in a pair of them."""

    @property
    def left(self) -> str:
        return text_of(self.before)

    @property
    def right(self) -> str:
        return text_of(self.after)

    @property
    def starts_phrase(self) -> bool:
        last = self.before[-1] if self.before else None
        return bool(self.quote) or last is None or not is_noun_part(last) or last.pos.can_be_adverbial

    @property
    def ends_phrase(self) -> bool:
        return not self.after or not is_noun_part(self.after[0]) or self.after[0].surface in ("等", "など")


def text_of(words: Sequence[Token]) -> str:
    return "".join(word.surface for word in words)


def is_noun_part(word: Token) -> bool:
    """A noun, or an affix that leaves it one."""
    return word.pos.is_noun or word.pos.is_prefix or (word.pos.is_suffix and word.pos.sub == "名詞的")


def mentions_of(question: TermInContext) -> tuple[Mention, ...]:
    return _mentions(question.term, question.sentences, question.lexicon)


@lru_cache(maxsize=8)
def _mentions(term: str, sentences: tuple[Sentence, ...], lexicon: Lexicon) -> tuple[Mention, ...]:
    found = []
    for sentence in sentences:
        for _, (start, end) in zip(range(_PER_SENTENCE), spans_of(term, sentence.text), strict=False):
            left = _without_asides(sentence.text[max(0, start - _REACH) : start]).rstrip()
            right = _without_asides(sentence.text[end : end + _REACH]).lstrip()
            quote = left[-1] if left and right and left[-1] in _OPENERS and right[0] in _CLOSERS else ""
            if quote:
                left, right = left[:-1], right[1:].lstrip()
            # After a closing bracket Sudachi reads は or の as the particle that it is.
            after = tokenize("』" + right, lexicon)[1:]
            found.append(Mention(sentence, _visible(tokenize(left, lexicon)), _visible(after), quote))
    return tuple(found)


def _visible(words: list[Token]) -> tuple[Token, ...]:
    """Without spaces, except between Latin words."""
    return tuple(
        word
        for at, word in enumerate(words)
        if word.surface.strip()
        or (0 < at < len(words) - 1 and (words[at - 1].surface[-1] + words[at + 1].surface[0]).isascii())
    )


def _without_asides(text: str) -> str:
    return _ASIDE.sub("", _ASIDE.sub("", text))
