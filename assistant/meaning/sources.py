"""Every source of evidence about a term."""

from assistant.meaning import form_sources
from assistant.meaning.background.senses import background_clues
from assistant.meaning.classes.clues import encyclopedia_clues, head_clues
from assistant.meaning.classes.precedent import precedent_clues
from assistant.meaning.context.definitions import definition_clues
from assistant.meaning.context.neighbours import coordination_clues, hypernym_clues
from assistant.meaning.context.uses import subject_clues, use_clues
from assistant.meaning.evidence import Clue, EvidenceSource, TermInContext
from assistant.meaning.other_names.found import name_clues
from assistant.meaning.structure import sources as structure_sources

SOURCES: tuple[EvidenceSource, ...] = (
    *form_sources.SOURCES,
    name_clues,
    *structure_sources.SOURCES,
    head_clues,
    encyclopedia_clues,
    definition_clues,
    hypernym_clues,
    coordination_clues,
    use_clues,
    subject_clues,
    precedent_clues,
    background_clues,
)


def clues_about(question: TermInContext) -> list[Clue]:
    """What all the sources find."""
    return [clue for source in SOURCES for clue in source(question)]
