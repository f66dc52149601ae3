"""All that was found about one term, from which its hypotheses are made."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from assistant.concepts.evidence import Clue, Question
from assistant.concepts.heads import head_of
from assistant.concepts.meanings.last_split import Structure, analyse
from assistant.concepts.names import NameGuess, guess_names
from assistant.concepts.sorts import Sort, sorts_of
from assistant.concepts.support import supports
from assistant.model.hypothesis import Hypothesis


@dataclass(frozen=True)
class Findings:
    question: Question
    kind: int | None
    clues: Sequence[Clue]

    @property
    def term(self) -> str:
        return self.question.term

    @cached_property
    def structures(self) -> list[Structure]:
        """Empty for a term that has no parts."""
        return [each for each in analyse(self.question, self.clues) if not isinstance(each.tree, str)]

    @cached_property
    def head(self) -> str | None:
        head = head_of(self.term, self.question.lexicon)
        return None if head == self.term else head

    @cached_property
    def sorts(self) -> list[Sort]:
        return sorts_of(self.clues, self.question.lexicon)

    @cached_property
    def names(self) -> list[NameGuess]:
        """The likeliest class of name first."""
        support = {each.value: each.weight / 2 for each in supports(self.clues, "class")}
        return sorted(guess_names(self.question, support), key=lambda guess: -guess.probability)

    @property
    def is_name(self) -> float:
        return sum(guess.probability for guess in self.names)

    def hypothesis(self, paraphrase: str, score: float) -> Hypothesis:
        """One that does not come from the term's parts still has the likeliest structure."""
        if not self.structures:
            return Hypothesis(self.term, paraphrase, score)
        best = self.structures[0]
        return Hypothesis(best.tree, paraphrase, score, best.relation, best.case)
