"""A parsed sentence for people: a tree in reading order, with each head below its dependents."""

from collections.abc import Iterator

from rich.cells import cell_len

from assistant.locale.message import Language, msg, msg_in
from assistant.model.parses.branches import DEEPEST, branches
from assistant.model.parses.discourse import BASES
from assistant.model.parses.sentence import FilledSlot, Modality, ParsedSentence, Phrase
from assistant.model.records.labels import state_label
from assistant.model.text import printable
from assistant.workspace.parsing import Place

_DOUBTFUL = 0.1
_NAMES = {
    name.en: name
    for name in (
        msg_in("grammar", "coordination"),
        msg_in("grammar", "apposition"),
        msg_in("grammar", "causer"),
        msg_in("grammar", "or"),
        msg_in("grammar", "relative clause"),
        msg_in("grammar", "past"),
        msg_in("grammar", "negated"),
        msg_in("grammar", "polite"),
        msg_in("grammar", "passive"),
        msg_in("grammar", "causative"),
        msg_in("grammar", "causative-passive"),
        msg_in("grammar", "potential"),
        msg_in("grammar", "conjecture"),
        msg_in("grammar", "possibility"),
        msg_in("grammar", "certainty"),
        msg_in("grammar", "appearance"),
        msg_in("grammar", "hearsay"),
        msg_in("grammar", "volition"),
        msg_in("grammar", "desire"),
        msg_in("grammar", "obligation"),
        msg_in("grammar", "permission"),
        msg_in("grammar", "prohibition"),
        msg_in("grammar", "request"),
        msg_in("grammar", "command"),
        msg_in("grammar", "condition"),
        msg_in("grammar", "question"),
        msg_in("grammar", "state"),
        msg_in("grammar", "progressive"),
        msg_in("grammar", "result"),
        msg_in("grammar", "experience"),
        msg_in("grammar", "repetition"),
        msg_in("grammar", "completion"),
        msg_in("grammar", "preparation"),
        msg_in("grammar", "inception"),
        msg_in("grammar", "continuation"),
        msg_in("grammar", "also over"),
    )
}


def as_tree(sentence: ParsedSentence, place: Place, language: Language) -> str:
    view = _View(sentence, language)
    lines = [f"{place.doc}:{place.start}  {sentence.text}", *view.tree(), *view.predicates(), *view.n_best()]
    lines += view.decisions()
    if entries := [f"{entry.term} ({state_label(entry).in_language(language)})" for entry in sentence.entries]:
        lines.append(f"  {msg_in('parse', 'Entries').in_language(language)}: {', '.join(entries)}")
    return printable("\n".join(lines)) + "\n"


class _View:
    def __init__(self, sentence: ParsedSentence, language: Language) -> None:
        self._sentence, self._phrases, self._language = sentence, sentence.phrases, language

    def name(self, label: str) -> str:
        return _NAMES[label].in_language(self._language) if label in _NAMES else label

    def tree(self) -> Iterator[str]:
        drawn = [b + _shown(p) for b, p in zip(branches(self._sentence.heads), self._phrases, strict=True)]
        width = min(max(map(cell_len, drawn), default=0), 2 * DEEPEST)
        for at, (line, phrase) in enumerate(zip(drawn, self._phrases, strict=True)):
            notes = [f"{phrase.confidence:4.0%}"] * (phrase.head >= 0)
            notes += [self.name(phrase.kind)] * (phrase.kind != "dependency")
            for head, chance in phrase.alternatives[:1]:
                notes += [f"{self.name('or')} → {head} ({chance:.0%})"] * (chance >= _DOUBTFUL)
            yield f"{at:4} {line}{' ' * (width - cell_len(line))}  {'  '.join(notes)}".rstrip()

    def predicates(self) -> Iterator[str]:
        for at, phrase in enumerate(self._phrases):
            if predicate := phrase.predicate:
                features = self._features(predicate.modality)
                features += [f"{self.name('also over')} {earlier}" for earlier in predicate.scope]
                parts = [*map(self._slot, predicate.slots), *[f"[{', '.join(features)}]"] * bool(features)]
                if parts:
                    yield f"{at:4} {predicate.lemma}: {'  '.join(parts)}"

    def _slot(self, slot: FilledSlot) -> str:
        written = slot.marker or self.name("relative clause")
        source = "" if written == slot.case else f" (←{written})"
        return f"{self.name(slot.case)}={_noun(self._phrases[slot.phrase])}{source}"

    def _features(self, modality: Modality) -> list[str]:
        labels = [modality.voice, modality.tense, *["negated"] * modality.negated, *modality.moods]
        names = [
            self.name(label) for label in (*labels, *["polite"] * modality.polite) if label not in ("active", "nonpast")
        ]
        aspects = [self.name(aspect) for aspect in modality.aspects]
        return names + [" > ".join(aspects)] * bool(aspects)

    def decisions(self) -> Iterator[str]:
        for word, was, head, basis, preference, sources in self._sentence.reattached:
            phrase, old, new = (f"{at} {_shown(self._phrases[at])}" for at in (word, was, head))
            former = msg(" (was {old})", old=old).in_language(self._language) * (was != head)
            weight = msg(", preference {preference:g}", preference=preference).in_language(self._language)
            yield f"  {phrase} → {new}{former}: {BASES[basis].in_language(self._language)}{weight * bool(preference)}"
            for doc, text, start in sources:
                yield f"      {doc}{'' if start is None else f':{start}'}  {text}"

    def n_best(self) -> Iterator[str]:
        nbest, best = self._sentence.nbest, self._sentence.heads
        for rank, (heads, probability, priority, valency) in enumerate(nbest if len(nbest) > 1 else (), 1):
            figures = msg(
                "Reading {rank}: {probability:.0%}, priority {priority:.1f}, valency {valency}",
                rank=rank,
                probability=probability,
                priority=priority,
                valency=valency,
            )
            yield f"  {figures.in_language(self._language)}"
            for at, head in enumerate(heads):
                if head != best[at]:
                    yield f"    {at} {_shown(self._phrases[at])} → {head} {_shown(self._phrases[head])}"


def _shown(phrase: Phrase) -> str:
    return " ".join(phrase.text.split())


def _noun(phrase: Phrase) -> str:
    return " ".join(phrase.text[: phrase.content.end - phrase.start].split()).lstrip("「『“")
