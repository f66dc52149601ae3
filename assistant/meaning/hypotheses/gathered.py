"""All that was found about one term, from which its hypotheses are made."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.established import usage_of
from assistant.meaning.background.labelled import LabelledTerm
from assistant.meaning.background.senses import labelled_sense
from assistant.meaning.classes.heads import family_of, head_of
from assistant.meaning.classes.hypernyms import Hypernym, hypernyms_by_ending
from assistant.meaning.classes.semantic_class import ClassGuess, class_guesses
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.named_entities.classifier import NAME_CLASSES, NameGuess, guess_names
from assistant.meaning.structure.analyse import Structure, analyse
from assistant.model.hypothesis import Hypothesis
from assistant.model.text import has_japanese

_NEGLIGIBLE = 0.05
_MANY_AUTHORS = 12
_TRUST = 0.8
_STRAY_CLUE = 0.7
_LABELLED = 7.0


def _is_heading(ending: Hypernym) -> bool:
    """A lone character makes a poor one where any longer ending is in use."""
    is_rare = ending.source == "background" and usage_of(ending.term).authors < _MANY_AUTHORS
    return not is_rare and (len(ending.term) > 1 or ending.source in ("entry", "labelled"))


@dataclass(frozen=True)
class GatheredEvidence:
    question: TermInContext
    kind: int | None
    clues: Sequence[Clue]

    @property
    def term(self) -> str:
        return self.question.term

    @cached_property
    def structures(self) -> list[Structure]:
        """Empty for a term that has no parts."""
        return [each for each in analyse(self.question, self.clues) if not isinstance(each.tree, str)]

    @property
    def is_compositional(self) -> bool:
        """Whether its parts can make up its meaning. TRPA1 is not "the 1 of TRPA"."""
        return bool(self.structures) and has_japanese(self.term) and not family_of(self.term)

    @property
    def is_verbal(self) -> bool:
        """Whether its first part may be an argument of its last."""
        return any(structure.case for structure in self.structures)

    @property
    def is_sure_of_structure(self) -> bool:
        """Of the bracketing and the case, whatever the finer relation."""
        shapes = [(each.tree, each.case) for each in self.structures]
        rivals = (each.probability for each, shape in zip(self.structures, shapes, strict=True) if shape != shapes[0])
        return sum(rivals) < _NEGLIGIBLE

    @cached_property
    def head(self) -> str | None:
        head = head_of(self.term, self.question.lexicon)
        return None if head == self.term else head

    @cached_property
    def labelled(self) -> LabelledTerm | None:
        """Its labels, if they hold in these sentences."""
        return labelled_sense(self.question)

    @cached_property
    def classes(self) -> list[ClassGuess]:
        return class_guesses(self.clues, self.question.lexicon)

    @cached_property
    def names(self) -> list[NameGuess]:
        """The likeliest class of name first."""
        # The model has seen the term's form, but not the user's answers, and few sentences as a researcher writes them.
        unseen = [clue for clue in self.clues if clue.facet == "class" or (clue.evidence and clue.evidence.sentence)]
        if self.labelled:
            unseen.append(Clue("class", class_of_category(self.labelled.category) or "", _LABELLED))
        weights = {classed.word_class: classed.weight for classed in class_guesses(unseen, self.question.lexicon)}
        support = {name: weights.pop(name, 0) / 2 for name in NAME_CLASSES}
        doubt = max(0.0, max(weights.values(), default=0) * _TRUST - max(support.values()) - _STRAY_CLUE)
        return sorted(guess_names(self.question, support, doubt), key=lambda guess: -guess.probability)

    @property
    def is_name(self) -> float:
        return sum(guess.probability for guess in self.names)

    def chance_of(self, word_class: str | None) -> float:
        """That the term is of this class, as a name or as a common term."""
        as_name = sum(each.probability for each in self.names if each.word_class == word_class)
        as_common = sum(each.probability for each in self.classes if each.word_class == word_class)
        return as_name + (1 - self.is_name) * as_common

    @cached_property
    def _endings(self) -> dict[str | None, list[Hypernym]]:
        return {}

    def endings(self, word_class: str | None) -> list[Hypernym]:
        """The broader terms that it has by its endings if it is of this class.

        The nearest that is sure to be a term comes first. A nearer one that only a few other texts use follows it.
        """
        if word_class not in self._endings:
            self._endings[word_class] = found = hypernyms_by_ending(self.question, word_class)
            if at := next((at for at, each in enumerate(found) if _is_heading(each)), 0):
                found.insert(0, found.pop(at))
        return self._endings[word_class]

    def labelled_hypernym(self, word_class: str | None) -> Hypernym | None:
        """The labelled broader term, if it holds for this class and no entry is nearer."""
        nearest = self.endings(word_class)[:1] if self.labelled else ()
        return next((each for each in nearest if each.source == "labelled"), None)

    def hypothesis(self, paraphrase: str, score: float) -> Hypothesis:
        """One that does not come from the term's parts still has the likeliest structure."""
        if not self.structures:
            return Hypothesis(self.term, paraphrase, score)
        best = self.structures[0]
        return Hypothesis(best.tree, paraphrase, score, best.relation, best.case)
