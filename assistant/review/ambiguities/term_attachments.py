"""What has been learned about the attachments of one term."""

from typing import NamedTuple

from assistant.discourse.context import usage_of
from assistant.model.document import Sentence
from assistant.model.parses.discourse import AttachmentUsage
from assistant.model.records.lexicon import Lexicon
from assistant.parsing.attachments import AttachmentAnswer
from assistant.parsing.disambiguation import answered_votes, apply_votes
from assistant.parsing.outlines import outline_of, term_key
from assistant.review.ambiguities.notes import Knowledge
from assistant.storage.collection.store import CollectionStore

_MOST_SENTENCES = 150
_LONGEST_SENTENCE = 400


class TermAttachments(NamedTuple):
    answers: list[AttachmentAnswer]
    """People's answers in which the term is the dependent or the head, the latest first."""
    usage: list[AttachmentUsage]
    """Its table from the scanned text, with those answers applied."""
    sentences: int


def attachments_of(knowledge: Knowledge, collection: CollectionStore, term: str) -> TermAttachments:
    """What the term modifies and is modified by, in the scanned text and in people's answers."""
    answers, key = knowledge.answers, term_key(term, knowledge.lexicon)
    sentences = _sentences_with(term, knowledge.lexicon, collection)
    settled = apply_votes([(parsed, answered_votes(parsed, answers)) for parsed in knowledge.parse(sentences)])
    shown: dict[str, str] = {}
    outlines = []
    for sentence in settled:
        outline = outline_of(sentence)
        outlines.append(outline)
        # The normalised form, 為る for する, is no word to show to anyone.
        for word, phrase in zip(outline.words, sentence.phrases, strict=True):
            shown.setdefault(word, "（数）" if phrase.content.pos.is_numeral else phrase.content.lemma)
    usage = [cell._replace(other=shown[cell.other]) for cell in usage_of(key, outlines)]
    own = [answer for answer, precedent in answers.precedent_of.items() if key in precedent.pattern[::2]]
    return TermAttachments(own[::-1], usage, len(sentences))


def _sentences_with(term: str, lexicon: Lexicon, collection: CollectionStore) -> list[Sentence]:
    spellings = dict.fromkeys([term, *(spelling for entry in lexicon.senses(term) for spelling in entry.spellings)])
    found = [s for spelling in spellings for s in collection.sentences_with(spelling, _MOST_SENTENCES)]
    return [s for s in dict.fromkeys(found) if len(s.text) <= _LONGEST_SENTENCE][:_MOST_SENTENCES]
