"""`michigo model`: drafts from the user's own language model."""

from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import open_workspace, say, tr
from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.records.labels import FIELDS

if TYPE_CHECKING:
    from assistant.workspace.drafting import ModelDraft, ModelScore

_LABELS = FIELDS | {"quotation": msg("Quotation")}
_SHOWN_DIFFERENCES = 20


def register(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None, help="Drafts from your own language model. Off unless you set one up.")
    for command in (status, draft, ahead, measure, forget):
        group.command()(command)
    app.add_typer(group, name="model")


def status(as_json: Json = False) -> None:
    """Say which model is set up and what text would go to it. Nothing is sent."""
    with open_workspace() as services:
        endpoint, cached = services.drafting.endpoint, services.drafting.cached_count()
    if as_json:
        write_json([{"url": endpoint and endpoint.url, "model": endpoint and endpoint.model, "cached": cached}])
        return
    show(say(endpoint.notice) if endpoint else tr("No language model is set up, and no text leaves this computer."))
    show(tr("Cached replies: {count:,}", count=cached))


def draft(
    term: Annotated[str | None, typer.Argument(metavar="TERM", help="The term, known or not.")] = None,
    context: Annotated[str, typer.Option(help="Sentences that use the term.")] = "",
    batch: Annotated[str | None, typer.Option(metavar="FILE", help="Many terms, as for `explain --batch`.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would be sent, and send nothing.")] = False,
    as_json: Json = False,
) -> None:
    """Draft a term's definition, reading, English name and broader term. No record is changed."""
    from assistant.workspace.documents import read_term_list

    if (term is None) == (batch is None):
        raise MichigoError(msg("give either a term or --batch FILE"))
    asked = read_term_list(batch) if batch else [(term or "", context)]
    with open_workspace() as services:
        warn(services.drafting.required_endpoint().notice)
        if dry_run:
            write_json(message for each in asked for message in services.drafting.request(*each).messages())
            return
        for drafted in services.drafting.drafts(asked, warn=warn):
            if as_json:
                write_json([drafted.to_json()])
            else:
                _show_draft(drafted)


def ahead(
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="How many terms.")] = 100,
    session: Annotated[int | None, typer.Option(metavar="N", help="Which session. Default: the latest.")] = None,
) -> None:
    """Draft the terms that the review will ask about next, so that a slow model is ready in time."""
    with open_workspace() as services:
        warn(services.drafting.required_endpoint().notice)
        asked = [(term, "") for term in services.drafting.waiting_terms(session, limit)]
        with progress_bar() as progress:
            ready = sum(bool(each.offers) for each in services.drafting.drafts(asked, progress, warn))
    show(tr("Drafts are ready for {ready:,} of {count:,} terms.", ready=ready, count=len(asked)))


def measure(
    file: Annotated[
        str | None, typer.Argument(metavar="FILE", help="A glossary that `import` reads. Default: your own entries.")
    ] = None,
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="How many terms.")] = 100,
    as_json: Json = False,
) -> None:
    """Measure how often the model's drafts agree with records that people made."""
    with open_workspace() as services:
        warn(services.drafting.required_endpoint().notice)
        with progress_bar() as progress:
            score = services.drafting.measure(file, limit, progress)
    if as_json:
        whole = {"terms": score.terms, "unusable": score.unusable, "false_quotations": score.false_quotations}
        write_json(row | whole for row in score.rows())
    else:
        _show_score(score)


def forget() -> None:
    """Delete the cached replies. Records keep what people accepted."""
    with open_workspace() as services:
        show(tr("Cached replies deleted: {count:,}", count=services.drafting.forget()))


def _show_draft(drafted: "ModelDraft") -> None:
    show(tr("{term} (drafted by {model}; nobody has checked it)", term=drafted.term, model=drafted.model))
    for offer in drafted.offers:
        show(f"  {say(_LABELS[offer.field])}: {offer.value}")
    if citation := drafted.citation:
        show(f"  {say(_LABELS['quotation'])}: 「{citation.text}」 {citation.doc}".rstrip())
    if drafted.thrown_out:
        show("  " + tr("Thrown out by the checks: {fields}", fields=listed(_LABELS[n] for n in drafted.thrown_out)))


def _show_score(score: "ModelScore") -> None:
    from statistics import median

    rows = (
        (
            say(_LABELS[name]),
            each.known,
            each.drafted,
            each.agreed,
            f"{each.agreed / each.drafted:.0%}" if each.drafted else None,
        )
        for name, each in score.fields.items()
    )
    show_table([tr("Field"), tr("In the records"), tr("Drafted"), tr("Agreed"), tr("Of those drafted")], rows)
    show(
        tr(
            "Terms: {terms}; unusable replies: {unusable}; quotations not in the text: {invented}",
            terms=score.terms,
            unusable=score.unusable,
            invented=score.false_quotations,
        )
    )
    if score.seconds:
        show(tr("Median time of a reply: {seconds:.1f} s", seconds=median(score.seconds)))
    if differences := score.differences[:_SHOWN_DIFFERENCES]:
        show("")
        headings = [tr("Term"), tr("Field"), tr("In the records"), tr("Drafted")]
        show_table(headings, ((term, say(_LABELS[name]), *values) for term, name, *values in differences))
