"""A parsed sentence for scripts."""

from functools import cache
from typing import Any

from assistant.cli.output import json_line
from assistant.locale.message import Language
from assistant.model.parses.discourse import Reattachment
from assistant.model.parses.sentence import Modality, ParsedSentence, Phrase, Predicate
from assistant.workspace.parsing import Place, lattice


def as_lattice(sentence: ParsedSentence, place: Place, language: Language) -> str:
    return lattice(sentence)


def as_json(sentence: ParsedSentence, place: Place, language: Language) -> str:
    return json_line(sentence_row(sentence, place))


def sentence_row(sentence: ParsedSentence, place: Place) -> dict[str, Any]:
    phrases = [_phrase_row(phrase) for phrase in sentence.phrases]
    for move in sentence.reattached:
        phrases[move.word]["decided_by"] = decision_row(move)
    return {
        "doc": place.doc,
        "start": place.start,
        "end": place.end,
        "text": sentence.text,
        "phrases": phrases,
        "readings": [
            {"heads": heads, "probability": round(probability, 4), "priority": round(priority, 3), "valency": valency}
            for heads, probability, priority, valency in sentence.nbest
        ],
        "entries": [{"term": entry.term, "sense": entry.sense, "status": entry.status} for entry in sentence.entries],
    }


def decision_row(move: Reattachment) -> dict[str, Any]:
    return {
        "basis": move.basis,
        "was": move.was if move.was >= -1 else None,
        "preference": move.preference,
        "sentences": [{"doc": doc, "start": start, "text": text} for doc, text, start in move.sources],
    }


def _phrase_row(phrase: Phrase) -> dict[str, Any]:
    return {
        "text": phrase.text,
        "head": phrase.head,
        "confidence": round(phrase.confidence, 4),
        "kind": phrase.kind,
        "content": phrase.content.surface,
        "alternatives": [{"head": head, "probability": round(chance, 4)} for head, chance in phrase.alternatives],
        "predicate": phrase.predicate and _predicate_row(phrase.predicate),
    }


def _predicate_row(predicate: Predicate) -> dict[str, Any]:
    return {
        "lemma": predicate.lemma,
        "frame": predicate.frame,
        "slots": [
            {"case": case, "phrase": phrase, "marker": marker, "hidden": hidden, "points": points}
            for case, phrase, marker, hidden, points in predicate.slots
        ],
        **_modality_row(predicate.modality),
        "scope": predicate.scope,
    }


@cache
def _modality_row(modality: Modality) -> dict[str, Any]:
    return modality._asdict()
