"""An explanation as the command line shows it to people."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from assistant.cli.output import console
from assistant.cli.state import chosen, say, tr
from assistant.model.hypothesis import Evidence, Explanation, Hypothesis
from assistant.model.records.classes import class_label
from assistant.model.records.fields import VALUE_FIELDS
from assistant.model.records.labels import FIELDS, UNCERTAIN, shown_fields
from assistant.model.records.proposal import Proposal
from assistant.model.spans import spans_of
from assistant.model.term import KINDS
from assistant.model.text import printable
from assistant.model.tree import Tree, bracketed, flatten
from assistant.workspace.explaining import category_label

_AROUND_TERM = 60
_MOST_SENTENCES = 2


def show_explanation(explanation: Explanation, *, apart: bool = False) -> None:
    screen, best = console(), explanation.hypotheses[0]
    if apart:
        screen.rule(style="dim")
    screen.print(_heading(explanation), overflow="fold")
    if not isinstance(best.tree, str):
        screen.print(_text("\n".join(_branches(best.tree))), overflow="fold")
    table = Table.grid(padding=(0, 1))
    table.add_column(justify="right", style="dim", no_wrap=True)
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    cited: set[Evidence] = set()
    for rank, hypothesis in enumerate(explanation.hypotheses, 1):
        style = "green" if hypothesis.score >= 0.9 else "yellow" if hypothesis.score >= 0.5 else "dim"
        table.add_row()
        details = Group(*_details(hypothesis, explanation, cited))
        table.add_row(str(rank), Text(f"{int(hypothesis.score * 100) / 100:.2f}", style), details)
        cited.update(hypothesis.evidence)
    screen.print(table)
    if best.proposal:
        screen.print(Text("\n" + tr("The record that accepting the first would store"), "bold"))
        screen.print(_proposal(best.proposal, explanation.term))
    quoted = {evidence.sentence for evidence in cited}
    if others := [sentence for sentence in explanation.sentences if sentence not in quoted][:_MOST_SENTENCES]:
        screen.print(Text("\n" + tr("Used in"), "bold"))
        for sentence in others:
            screen.print(_quotation(sentence.text, explanation.term), overflow="fold")


def _proposal(proposal: Proposal, term: str) -> Table:
    record, table = proposal.record, Table.grid(padding=(0, 1))
    table.add_column(style="dim", no_wrap=True)
    table.add_column(overflow="fold")
    if record.term != term:
        table.add_row(tr("filed under"), _text(record.term))
    shown = shown_fields(record, chosen.language)
    for field in ("status",) if record.status == "rejected" else VALUE_FIELDS:
        if shown[field]:
            table.add_row(say(FIELDS[field]), _text(shown[field]))
    for offer in proposal.offers:
        value = say(class_label(offer.value)) if offer.field == "word_class" else offer.value
        table.add_row(tr("only offered"), _text(f"{say(FIELDS[offer.field])}: {value}", "dim"))
    return table


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def _heading(explanation: Explanation) -> Text:
    heading = Text.assemble(_text(explanation.term, "bold"))
    if explanation.reading:
        doubt = "" if explanation.reading_certain else say(UNCERTAIN)
        heading.append(_text(f"  {explanation.reading}{doubt}"))
    kind = tr("known word") if explanation.kind is None else say(KINDS[explanation.kind])
    return heading.append(f"  {kind}", "cyan")


def _branches(tree: Tree) -> Iterator[str]:
    if isinstance(tree, str):
        return
    for side, joint, rail in zip(tree, ("├─ ", "└─ "), ("│  ", "   "), strict=True):
        yield joint + flatten(side)
        yield from (rail + line for line in _branches(side))


def _details(hypothesis: Hypothesis, explanation: Explanation, cited: set[Evidence]) -> Iterator[RenderableType]:
    """Evidence that a better hypothesis has shown is not repeated."""
    yield _text(hypothesis.paraphrase, "bold")
    if hypothesis.other_wordings:
        yield _text(tr("or: {wordings}", wordings="、".join(hypothesis.other_wordings)), "dim")
    yield from _fields(hypothesis, explanation)
    yield _reasons(hypothesis, explanation.term, cited)


def _fields(hypothesis: Hypothesis, explanation: Explanation) -> Iterator[Text]:
    kind = [say(class_label(hypothesis.word_class))] if hypothesis.word_class else []
    if hypothesis.category and hypothesis.category != hypothesis.word_class:
        kind.append(say(category_label(hypothesis.category)))
    other_tree = hypothesis.tree != explanation.hypotheses[0].tree and not isinstance(hypothesis.tree, str)
    fields = {
        "word_class": " > ".join(kind),
        "broader": hypothesis.broader,
        "synonyms": hypothesis.synonym,
        "tree": other_tree and bracketed(hypothesis.tree),
    }
    shown = [Text.assemble((f"{say(FIELDS[name])}: ", "dim"), _text(value)) for name, value in fields.items() if value]
    if shown:
        yield Text("  ").join(shown)


def _reasons(hypothesis: Hypothesis, term: str, cited: set[Evidence]) -> Table:
    reasons, last = Table.grid(padding=(0, 1)), None
    reasons.add_column(style="dim")
    reasons.add_column(overflow="fold")
    for evidence in hypothesis.evidence:
        if evidence not in cited:
            reasons.add_row("•", _text(say(evidence.reason)))
            if evidence.sentence and evidence.sentence != last:
                reasons.add_row("", _quotation(evidence.sentence.text, term))
            last = evidence.sentence
    return reasons


def _quotation(sentence: str, term: str) -> Text:
    """The sentence with the term marked, cut down to the part around it."""
    spans, text = list(spans_of(term, sentence)), Text()
    text.append(printable(sentence), "dim")
    for start, end in spans:
        text.stylize("not dim underline", start, end)
    first, last = spans[0] if spans else (0, _AROUND_TERM)
    start, end = max(0, first - _AROUND_TERM), min(len(sentence), last + 2 * _AROUND_TERM)
    return Text.assemble("「…" if start else "「", text[start:end], "…」" if end < len(sentence) else "」")
