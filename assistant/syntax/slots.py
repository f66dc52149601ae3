"""Filling a predicate's slots from its dependents, and from the noun that it modifies."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from assistant.knowledge.frames import Slot
from assistant.model.parses.sentence import ArcKind, FilledSlot, Predicate
from assistant.syntax import grammar
from assistant.syntax.bunsetsu import HIDDEN, Bunsetsu
from assistant.syntax.features import SentenceBunsetsu
from assistant.syntax.hidden_cases import RELATIVE, HiddenCaseSite, recover_case
from assistant.syntax.modality import can_range_over
from assistant.syntax.valency import CAUSER, RECOVERABLE, Verb, active_cases, points_of

_AGENTS = ("person", "organization", "organism")
_PHRASE = attrgetter("phrase")


class Clauses:
    """One parse of one sentence, seen from its predicates."""

    def __init__(self, analysis: SentenceBunsetsu, heads: Sequence[int], kinds: Sequence[ArcKind]) -> None:
        self._chunks, self._verbs = analysis
        self._heads, self._kinds = heads, kinds
        self._dependents: list[list[int]] = [[] for _ in heads]
        for dependent, head in enumerate(heads[:-1]):
            self._dependents[head].append(dependent)
        self._particles = {
            at: self._compound_particle(at)
            for at, chunk in enumerate(self._chunks)
            if chunk.word.lemma in grammar.COMPOUND_PARTICLES
        }
        self._with_conjuncts = {head for head, kind in zip(heads, kinds, strict=True) if kind != "dependency"}

    def predicates(self) -> list[Predicate | None]:
        """For each bunsetsu, its predicate with the slots filled, if it is one."""
        return [self._predicate(at, verb) if verb else None for at, verb in enumerate(self._verbs)]

    def _predicate(self, at: int, verb: Verb) -> Predicate | None:
        if self._particles.get(at):
            return None
        slots = self.slots(at, verb, _recover)
        if not self._chunks[at].ending.flags & grammar.PREDICATE and all(slot.hidden for slot in slots):
            # A bare verbal noun is a predicate only by virtue of its arguments: 蔵書を検索.
            return None
        frame = verb.expectation.frame
        return Predicate(verb.lemma, frame.predicate if frame else None, verb.modality, slots, self._scope(at, verb))

    def slots(self, at: int, verb: Verb, recover: Callable[[int, HiddenCaseSite], str]) -> tuple[FilledSlot, ...]:
        """The filled slots of one predicate. `recover` gives the case of a noun that does not show it."""
        shown, hidden = self._arguments(at)
        filled: list[FilledSlot] = []
        written = [case for _, case, _ in shown]
        for noun, case, marker in shown:
            filled.append(self._fill(verb, noun, case, marker, written, filled, False))
        if verb.modality.voice == "potential":
            # 私は英語が話せる: a が that marks the object leaves the subject free.
            written = [slot.case for slot in filled]
        for noun, marker in hidden:
            if case := recover(noun, self._site(at, verb, noun, marker, written)):
                filled.append(self._fill(verb, noun, case, marker, written, filled, True))
                written.append(case)
        if self._with_conjuncts:
            joined = [slot for slot in filled if slot.phrase in self._with_conjuncts]
            filled += [slot._replace(phrase=other) for slot in joined for other in self._conjuncts(slot.phrase, at)]
        return tuple(sorted(filled, key=_PHRASE))

    def _site(self, at: int, verb: Verb, noun: int, marker: str, written: Sequence[str]) -> HiddenCaseSite:
        kind = "verb" if self._chunks[at].ending.verbal else "copula" if _is_noun(self._chunks[at]) else "adjective"
        taken = "".join([case for case in RECOVERABLE if case in written])
        return HiddenCaseSite(marker, self._chunks[noun].content, verb.expectation, kind, taken)

    def _arguments(self, at: int) -> tuple[list[tuple[int, str, str]], list[tuple[int, str]]]:
        """Nouns with their written case and marker, nearest first; then those whose case is hidden."""
        shown, hidden = [], []
        for dependent in reversed(self._dependents[at]):
            ending = self._chunks[dependent].ending
            if particle := self._particles.get(dependent):
                shown.append((dependent - 1, particle, particle))
            elif self._kinds[dependent] != "dependency":
                continue
            elif ending.case == HIDDEN:
                hidden.append((dependent, ending.marker))
            elif ending.case:
                shown.append((dependent, ending.case, ending.marker))
            elif ending.marker == "の" and not _is_noun(self._chunks[at]) and self._modified_noun(at) is not None:
                shown.append((dependent, "が", "の"))
        if (noun := self._modified_noun(at)) is not None:
            hidden.append((noun, RELATIVE))
        return shown, hidden

    def _modified_noun(self, at: int) -> int | None:
        while self._kinds[at] == "coordination" and self._verbs[self._heads[at]]:
            at = self._heads[at]
        head = self._heads[at]
        is_relative = head >= 0 and self._chunks[at].ending.role in ("adnominal", "final")
        return head if is_relative and _is_noun(self._chunks[head]) else None

    def _fill(
        self,
        verb: Verb,
        noun: int,
        case: str,
        marker: str,
        written: Sequence[str],
        filled: Sequence[FilledSlot],
        hidden: bool,
    ) -> FilledSlot:
        word_class = self._chunks[noun].content.word_class
        choices = verb.expectation.choices(case)
        if not choices:
            return FilledSlot(active_cases(verb.modality.voice, case)[0], noun, marker, hidden, 0)
        active, slot = choices[0]
        if len(choices) > 1:
            used = {slot.case for slot in filled}
            free = [choice for choice in choices if choice[0] not in used] or choices
            active, slot = max(free, key=lambda choice: _preference(verb, case, choice, word_class, written))
        return FilledSlot(active, noun, marker, hidden, points_of(slot, word_class, not hidden))

    def _conjuncts(self, noun: int, predicate: int) -> list[int]:
        found, pending = [], [noun]
        while pending:
            joined = [at for at in self._dependents[pending.pop()] if self._kinds[at] != "dependency"]
            pending += (joined := [at for at in joined if _is_noun(self._chunks[at]) and not at < predicate < noun])
            found += joined
        return found

    def _compound_particle(self, at: int) -> str | None:
        chunk = self._chunks[at]
        particle = grammar.COMPOUND_PARTICLES.get(chunk.word.lemma)
        if not particle or self._dependents[at] != [at - 1] or self._chunks[at - 1].ending.marker != particle[0]:
            return None
        plain = chunk.ending.auxiliaries.replace(" ます", "").split()[:1]
        if chunk.word.lemma in ("する", "つく", "おく", "とる"):
            return particle if plain == ["て"] or chunk.word.surface == "おけ" else None
        return particle if self._heads[at] >= 0 else None

    def _scope(self, at: int, verb: Verb) -> tuple[int, ...]:
        auxiliaries, modality = self._chunks[at].ending.auxiliaries, verb.modality
        if not (modality.aspects or modality.moods or modality.tense == "past"):
            return ()
        found, pending = [], list(self._dependents[at])
        while pending:
            earlier = pending.pop()
            other = self._verbs[earlier]
            if other and self._is_chained(earlier, other) and can_range_over(auxiliaries, modality, other.verb_class):
                found += [earlier] * (not self._particles.get(earlier))
                pending += self._dependents[earlier]
        return tuple(sorted(found))

    def _is_chained(self, at: int, verb: Verb) -> bool:
        """Whether a clause leads on to the next with no aspect or mood of its own: 読んで, 読み."""
        ending = self._chunks[at].ending
        is_open = not (verb.modality.aspects or verb.modality.moods)
        leads_on = ending.marker == "adverbial" or (ending.marker in ("て", "で") and not self._particles.get(at))
        return is_open and leads_on and (ending.verbal or self._kinds[at] == "coordination")


def _recover(noun: int, question: HiddenCaseSite) -> str:
    # The corpus has hardly any potential verbs with an object. Whoever is their topic is the one who is able.
    is_able = question.expectation.voice == "potential" and question.taken == "を" and question.marker != RELATIVE
    return "が" if is_able and question.noun.word_class in _AGENTS else recover_case(question)


def _is_noun(chunk: Bunsetsu) -> bool:
    return chunk.word.pos.major in ("名詞", "代名詞", "接尾辞", "記号") and not chunk.ending.verbal


def _preference(verb: Verb, case: str, choice: tuple[str, Slot], word_class: str, written: Sequence[str]) -> float:
    """Which of the active cases that a written one can stand for is meant."""
    (active, slot), voice, frame = choice, verb.modality.voice, verb.expectation.frame
    if voice == "passive" and case == "が":
        # 太郎が本を渡された: the object is still there, so the subject was the recipient.
        return (active == "を") != ("を" in written)
    if voice == "potential":
        return (active == "が") == (word_class in _AGENTS or "を" in written)
    if voice == "causative" and case == "を":
        return (active == "が") == (not (frame and frame.transitive) and "に" not in written)
    if active in ("が", CAUSER):
        return (word_class in _AGENTS) * (0.4 + (voice != "passive")) + (voice == "causative" and "を" in written)
    return 0.01 + slot.share * (1 + slot.classes.get(word_class, 0))
