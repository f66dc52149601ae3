"""Whether the glossary picks the right sense of an acronym, in abstracts that it was not built from.

    python -m benchmarks.meaning.background DATA

The held-out fields spell out their acronyms in parentheses, which gives the answers. The parenthesis and the long form are
then deleted. The first table relates the cosine between topics to the share of senses that are right.
"""

import sys
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from unicodedata import normalize

from assistant.extraction.acronyms import is_acronym
from assistant.extraction.kinds.same_sense import is_same_sense
from assistant.meaning.background.glossary import glossary_values
from assistant.meaning.background.senses import background_senses, context_vector
from assistant.meaning.background.topics import topic_similarity
from assistant.meaning.evidence import TermInContext
from assistant.meaning.other_names.classifier import name_pairs
from assistant.meaning.other_names.parentheses import parentheses_in
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import has_japanese
from benchmarks.score import share
from dictionaries.recipes.corpora import texts

SURE = 0.85


def questions(data: Path) -> Iterator[tuple[TermInContext, str]]:
    """Each acronym once for each field, with its Japanese long form."""
    seen = set()
    for text in texts(data, "abstracts", held_out=True):
        for parenthesis in parentheses_in(text.text):
            for full, short, probability in name_pairs(parenthesis) if any(map(is_acronym, parenthesis.items)) else ():
                if probability >= SURE and is_acronym(short) and has_japanese(full) and (short, text.field) not in seen:
                    seen.add((short, text.field))
                    bare = parenthesis.left.removesuffix(full) + short + parenthesis.right
                    collection = SmallCollection([Document("", normalize("NFKC", bare).replace(full, short))])
                    yield TermInContext(short, tuple(collection.sentences_with(short)), collection, Lexicon()), full


def table(name: str, marks: list[tuple[float, bool]], bounds: list[float]) -> None:
    """The share that is right in each band."""
    bands = [(low, [right for value, right in marks if low <= value < high]) for low, high in pairwise(bounds)]
    print(name, "  ".join(f"{low}+: {share(rights):.0f}% ({len(rights)})" for low, rights in bands if rights))


def main(data: Path) -> None:
    asked, by_cosine, by_score = list(questions(data)), [], []
    for question, full in asked:
        for said in glossary_values(question.term):
            cosine = topic_similarity(context_vector(question), said.topic)
            if said.field == "name" and has_japanese(said.value) and cosine is not None:
                by_cosine.append((cosine, is_same_sense(said.value, full)))
        for sense in background_senses(question)[:1]:
            if has_japanese(sense.said.value):
                by_score.append((sense.probability, is_same_sense(sense.said.value, full)))
    table("senses by cosine", by_cosine, [-1, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.01])
    table(f"first senses of {len(asked)} acronyms by score", by_score, [0, 0.3, 0.5, 0.7, 1.01])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
