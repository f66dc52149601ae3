"""What has been learned about the attachments of one term."""

from typing import NamedTuple

from assistant.discourse.context import usage_of
from assistant.model.parses.discourse import AttachmentUsage
from assistant.parsing.attachments import Ruling
from assistant.parsing.disambiguation import answered_claims, apply_claims
from assistant.parsing.outlines import outline_of, term_key
from assistant.review.ambiguities.notes import Knowledge
from assistant.storage.resources import Resources

_MOST_SENTENCES = 150
_LONGEST_SENTENCE = 400


class TermAttachments(NamedTuple):
    answers: list[Ruling]
    """People's answers in which the term is the dependent or the head, the latest first."""
    usage: list[AttachmentUsage]
    """Its table from the scanned text, with those answers applied."""
    sentences: int


def attachments_of(resources: Resources, term: str) -> TermAttachments:
    knowledge = Knowledge.of(resources)
    lexicon, rulings = knowledge.lexicon, knowledge.rulings
    key = term_key(term, lexicon)
    spellings = dict.fromkeys([term, *(spelling for entry in lexicon.senses(term) for spelling in entry.spellings)])
    found = [s for spelling in spellings for s in resources.collection.sentences_with(spelling, _MOST_SENTENCES)]
    sentences = [s for s in dict.fromkeys(found) if len(s.text) <= _LONGEST_SENTENCE][:_MOST_SENTENCES]
    settled = apply_claims([(parsed, answered_claims(parsed, rulings)) for parsed in knowledge.parse(sentences)])
    shown: dict[str, str] = {}
    outlines = []
    for sentence in settled:
        outline = outline_of(sentence)
        outlines.append(outline)
        # The normalised form, 為る for する, is no word to show to anyone.
        for word, phrase in zip(outline.words, sentence.phrases, strict=True):
            shown.setdefault(word, "（数）" if phrase.content.pos.is_numeral else phrase.content.lemma)
    usage = [cell._replace(other=shown[cell.other]) for cell in usage_of(key, outlines)]
    answers = [ruling for ruling, precedent in rulings.precedent_of.items() if key in precedent.pattern[::2]]
    return TermAttachments(answers[::-1], usage, len(sentences))
