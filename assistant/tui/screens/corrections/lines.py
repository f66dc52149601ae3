"""A finding in lines of text."""

from pathlib import PurePath

from assistant.model.finding import Finding
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, folded, padded, restyled, rule

_AROUND_IN_A_SENTENCE = 70
_AROUND_IN_A_CHOICE = 8


def row(finding: Finding, width: int) -> list[Line]:
    mark = {"open": Span(" "), "accepted": Span("✓", "good"), "dismissed": Span("×", "quiet")}[finding.status]
    written, meant = finding.pair if finding.chosen is None else finding.shown_with(finding.chosen)
    role = "warning" if finding.status == "open" else "quiet"
    return folded([Span(written, role), Span(" → ", "quiet"), Span(meant or "␣")], width, [mark])


def card(finding: Finding, width: int) -> list[Line]:
    doc = finding.sentence.doc
    place = f"{PurePath(doc).name}:{finding.line}" if finding.source.endswith(doc) else doc
    lines = [rule(say(finding.label), width), *folded([Span(place, "quiet")], width), []]
    lines += folded(_in_context(finding, Span(finding.found or "␣", "found"), _AROUND_IN_A_SENTENCE), width)
    lines += [[], rule(tr("Suggestions"), width)]
    for at in range(len(finding.suggestions)):
        lines += _suggestion(finding, at, width)
    lines += [[], rule(tr("Why"), width), *folded(say(finding.reason), width)]
    if finding.status == "accepted":
        chosen = finding.chosen or tr("(deleted)")
        lines += [[], *folded([Span(tr("Accepted: {chosen}", chosen=chosen), "good")], width)]
    elif finding.status == "dismissed":
        lines += [[], [Span(tr("Dismissed"), "quiet")]]
    return lines


def _suggestion(finding: Finding, at: int, width: int) -> list[Line]:
    suggestion = finding.suggestions[at]
    is_chosen = suggestion == finding.chosen or (at == 0 and finding.status == "open")
    text = _in_context(finding, Span(suggestion, "good strong"), _AROUND_IN_A_CHOICE)
    note = [] if suggestion else [Span(tr("  (without {found})", found=finding.found), "quiet")]
    choice = folded(text + note, width, [Span(f"{'▸' if is_chosen else ' '}{at + 1} ", "key")])
    return [restyled(padded(line, width), "cursor" if is_chosen else "", f"accept({at})") for line in choice]


def _in_context(finding: Finding, middle: Span, around: int) -> Line:
    before = ("…" if len(finding.before) > around else "") + finding.before[-around:]
    return [Span(before), middle, Span(finding.after[:around] + ("…" if len(finding.after) > around else ""))]
