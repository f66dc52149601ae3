"""A sentence's words and their alternatives, for people and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from assistant.cli.output import show, show_table
from assistant.cli.state import say, tr
from assistant.locale.message import msg
from assistant.model.token import Token
from assistant.workspace.parsing import RankedSegmentations, SegmentedSentence, divided

_BASES = {
    None: msg("Sudachi"),
    "answer": msg("answer"),
    "entry": msg("entry"),
    "table": msg("table"),
}
# In log odds. A longer span is listed only for a rival that the table takes seriously.
_WORTH_LISTING = -2.0


def as_row(sentence: SegmentedSentence) -> dict[str, Any]:
    offset, segmented, spans, doubts = sentence

    def words(path: Sequence[Token]) -> list[dict[str, Any]]:
        return [
            {
                "text": w.surface,
                "start": offset + w.start,
                "pos": _tag(w.pos.major, w.pos.sub, w.pos.detail, w.pos.kind),
                "entry": w.entry and w.entry.term,
            }
            for w in path
        ]

    def span(start: int, end: int) -> dict[str, Any]:
        return {"text": segmented.text[start:end], "start": offset + start, "end": offset + end}

    def ranking(ranked: RankedSegmentations) -> dict[str, Any]:
        alternatives = [
            {"words": words(path), "probability": round(chance, 4), "lead": round(lead, 2), "in_use": in_use}
            for path, chance, lead, in_use in ranked.alternatives
        ]
        return span(ranked.site.start, ranked.site.end) | {
            "decided_by": ranked.basis or "sudachi",
            "alternatives": alternatives,
        }

    return span(0, len(segmented.text)) | {
        "words": words(segmented.words),
        "stretches": list(map(ranking, spans)),
        "doubts": [span(doubt.start, doubt.end) | {"choices": list(map(words, doubt.choices))} for doubt in doubts],
    }


def show_sentence(sentence: SegmentedSentence) -> None:
    _, segmented, spans, doubts = sentence
    show(divided(segmented.words))
    if rows := [row for ranked in spans if _is_worth_listing(ranked) for row in _rows(ranked)]:
        show("")
        headings = (tr("Words"), tr("Parts of speech"), "%", tr("Lead"))
        show_table((*headings, tr("Chosen by")), rows)
    for doubt in doubts:
        own, other = map(divided, doubt.choices)
        show(tr("Close call: {own} or {other}? Settle it with --answer.", own=own, other=other))
    show("")


def _is_worth_listing(ranked: RankedSegmentations) -> bool:
    rivals = [choice for choice in ranked.alternatives if not choice.in_use]
    has_entry = any(word.entry for choice in rivals for word in choice.words)
    is_plain = len(ranked.site.words) == 1 or ranked.basis is not None or has_entry
    return is_plain or any(choice.lead >= _WORTH_LISTING for choice in rivals)


def _rows(ranked: RankedSegmentations) -> Iterator[tuple[object, ...]]:
    for rank, (words, chance, lead, in_use) in enumerate(ranked.alternatives):
        tags = " + ".join(
            tr("entry") if word.entry else _tag(word.pos.major, word.pos.sub) + _form(word) for word in words
        )
        basis = say(_BASES[ranked.basis]) if in_use else None
        yield "  " * bool(rank) + divided(words), tags, round(100 * chance, 1), round(lead, 1) if lead else None, basis


def _tag(*levels: str) -> str:
    return "-".join(level for level in levels if level != "*")


def _form(word: Token) -> str:
    return "" if word.pos.form == "*" else f"({word.pos.form.partition('-')[0]})"
