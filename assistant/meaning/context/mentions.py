"""The places where a term is used, with the words on either side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from assistant.meaning.evidence import TermInContext
from assistant.model.document import Sentence
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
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
        return bool(self.quote) or last is None or not is_nominal(last) or last.pos.can_be_adverbial

    @property
    def ends_phrase(self) -> bool:
        return not self.after or not is_nominal(self.after[0]) or self.after[0].surface in ("等", "など")


def text_of(words: Sequence[Token]) -> str:
    return "".join(word.surface for word in words)


def is_nominal(word: Token) -> bool:
    return word.pos.major in ("名詞", "接頭辞") or word.pos[:2] == ("接尾辞", "名詞的")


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


def spans_of(term: str, text: str) -> Iterator[tuple[int, int]]:
    """Where the term is, whatever the width and case, but not inside a longer Latin or katakana word."""
    key = fold(term)
    # Voicing marks go with the letter before them, since folding joins the two.
    letters = [
        (found.span(), fold(found[0])) for found in re.finditer(".[ﾞﾟ\u0300-\u036f\u3099\u309a]*", text, re.DOTALL)
    ]
    folded = "".join(letter for _, letter in letters)
    spans = [span for span, letter in letters for _ in letter]
    for found in re.finditer(re.escape(key), folded) if key else ():
        start, end = found.span()
        if not _joined(folded[max(0, start - 1) : start], key[0]) and not _joined(key[-1], folded[end : end + 1]):
            yield spans[start][0], spans[end - 1][1]


def _joined(first: str, second: str) -> bool:
    return re.fullmatch("[a-z]{2}|[ァ-ヺ]ー", first + second) is not None
