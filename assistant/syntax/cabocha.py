"""CaboCha's lattice format (`cabocha -f1`), with the first columns of UniDic's features."""

from assistant.model.parses.sentence import ParsedSentence, Phrase
from assistant.model.text import printable
from assistant.model.token import Token

_KINDS = {"dependency": "D", "coordination": "P", "apposition": "A"}


def lattice(sentence: ParsedSentence) -> str:
    lines = []
    for at, phrase in enumerate(sentence.phrases):
        score = phrase.confidence if phrase.head >= 0 else 0
        lines.append(f"* {at} {phrase.head}{_KINDS[phrase.kind]} {_head_and_function(phrase)} {score:.6f}")
        lines += map(_line, phrase.words)
    return "\n".join([*lines, "EOS"])


def _head_and_function(phrase: Phrase) -> str:
    head = phrase.words.index(phrase.content)
    closed = (at for at, word in enumerate(phrase.words) if word.pos.is_function_word)
    return f"{head}/{max([head, *closed])}"


def _line(word: Token) -> str:
    features = (*word.pos, word.lemma, word.reading or "*")
    return f"{_plain(word.surface)}\t{','.join(_quoted(_plain(feature)) for feature in features)}"


def _plain(text: str) -> str:
    return printable(text).replace("\t", " ").replace("\n", " ")


def _quoted(feature: str) -> str:
    return '"' + feature.replace('"', '""') + '"' if "," in feature or '"' in feature else feature
