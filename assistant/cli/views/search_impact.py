"""The hits that queries gain and lose, for people and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from assistant.cli.output import show, show_table
from assistant.cli.state import say, tr
from assistant.cli.views.word_impact import entry_row, show_rest
from assistant.locale.message import listed, msg, msg_in
from assistant.model.identifier import json_id
from assistant.workspace.engines import Impact, QueryEffect, SearchImpact

_FILES = {"user_dictionary": msg("User dictionary"), "synonyms": msg_in("engine file", "Synonyms")}
_CHANGES = {
    "added": msg_in("engine file", "added"),
    "removed": msg_in("engine file", "removed"),
    "changed": msg_in("engine file", "changed"),
}
_PROPOSALS = {"variant": msg("another spelling"), "synonym": msg_in("proposal", "synonym"), "term": msg("missing term")}
_SHOWN_NAMES = 3


def search_rows(impact: SearchImpact) -> Iterator[dict[str, Any]]:
    """A row for each query and each change of a file, and then a summary."""
    yield from ({"type": "query", **_query_row(effect)} for effect in impact.queries)
    yield from ({"type": "change", **change._asdict()} for change in impact.changes)
    sizes = {
        "documents": impact.documents,
        "queries": impact.asked,
        "losing": len(impact.losing),
        "recut": impact.recut,
    }
    yield {"type": "summary", "engine": impact.engine, **sizes, "action": impact.action}


def entry_rows(words: Impact, impact: SearchImpact) -> Iterator[dict[str, Any]]:
    """A row for each entry, with the queries that it is responsible for."""
    effects: dict[str, list[QueryEffect]] = {}
    for effect in impact.queries:
        for term in effect.entries:
            effects.setdefault(term, []).append(effect)
    for row in map(entry_row, words.effects):
        own = effects.get(row["term"], [])
        row["flags"] += ["loses_documents"] * any(effect.lost for effect in own)
        yield row | {"queries": list(map(_query_row, own))}


def _query_row(effect: QueryEffect) -> dict[str, Any]:
    documents = {name: list(map(json_id, getattr(effect, name))) for name in ("gained", "lost", "dropped")}
    proposal = effect.proposal and effect.proposal._asdict() | {"reason": say(effect.proposal.reason)}
    hits = {"query": effect.query, "times": effect.times, "before": effect.before, "after": effect.after}
    return hits | documents | {"entries": effect.entries, "proposal": proposal}


def show_search(impact: SearchImpact, limit: int, *, with_changes: bool) -> None:
    gaining = [effect for effect in impact.queries if effect.gained]
    show(
        tr(
            "{engine}: documents {documents:,}, queries {queries:,}",
            engine=impact.engine,
            documents=impact.documents,
            queries=impact.asked,
        )
    )
    show(
        tr(
            "Queries that lose documents: {losing:,}. Queries that gain: {gaining:,}.",
            losing=len(impact.losing),
            gaining=len(gaining),
        )
    )
    _show_effects(tr("Queries that lose documents which contain them"), impact.losing, "lost", limit)
    _show_effects(tr("Queries that gain documents"), gaining, "gained", limit)
    dropping = [effect for effect in impact.queries if effect.dropped and not effect.lost]
    _show_effects(tr("Queries that lose only documents which do not contain them"), dropping, "dropped", limit)
    _show_zero_hits([effect for effect in impact.queries if effect.times and not effect.after], limit)
    if with_changes and impact.changes:
        show("")
        rows = [(say(_FILES[file]), say(_CHANGES[change]), text) for file, change, text in impact.changes]
        show_table([say(msg_in("engine file", "File")), tr("Change"), tr("Row or rule")], rows[:limit])
        show_rest(len(rows) - limit)
    show("")
    show(_advice(impact))


def _advice(impact: SearchImpact) -> str:
    if impact.action == "reindex":
        return tr(
            "The user dictionary changes: reindex. Documents here that are cut differently: {count:,}.",
            count=impact.recut,
        )
    if impact.action == "reload":
        return tr("Only the synonyms change: reload the search analysers. No reindexing is needed.")
    return tr("The engine's files would not change.")


def _show_effects(heading: str, effects: Sequence[QueryEffect], kind: str, limit: int) -> None:
    if effects:
        show("")
        show(heading)
        rows = [
            (e.query, e.before, e.after, say(listed(e.entries[:_SHOWN_NAMES])), getattr(e, kind)[0])
            for e in effects[:limit]
        ]
        show_table([tr("Query"), tr("Before"), tr("After"), tr("Because of"), tr("Document")], rows)
        show_rest(len(effects) - limit)


def _show_zero_hits(effects: Sequence[QueryEffect], limit: int) -> None:
    if not effects:
        return
    show("")
    show(tr("Queries without hits: {count:,}", count=len(effects)))
    rows = []
    for effect in sorted(effects, key=lambda effect: (not effect.proposal, -effect.times))[:limit]:
        idea = effect.proposal
        rows.append(
            (
                effect.query,
                effect.times,
                *((say(_PROPOSALS[idea.kind]), idea.term, idea.documents) if idea else [None] * 3),
            )
        )
    show_table([tr("Query"), tr("Times"), tr("Proposal"), tr("In the text"), tr("Documents")], rows)
    show_rest(len(effects) - limit)
