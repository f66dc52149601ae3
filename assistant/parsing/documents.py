"""Parsing whole documents with the user's dictionary."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import chain, islice, starmap
from operator import itemgetter
from pkgutil import resolve_name
from typing import Any, NamedTuple

from assistant.discourse.settling import DEFAULT_WEIGHT
from assistant.discourse.windows import DEFAULT_WINDOW, batch_size, batches
from assistant.locale.message import Language, msg
from assistant.model.document import Document, Sentence
from assistant.model.identifier import json_id
from assistant.model.parses.discourse import Source
from assistant.model.parses.sentence import ParsedSentence
from assistant.model.progress import Progress, no_progress
from assistant.model.records.lexicon import Lexicon, LexiconColumns
from assistant.model.sentences import split_sentences
from assistant.morphology.connection.segmentation import Segmentation
from assistant.parsing.attachments import AnsweredAttachments, AttachmentAnswer
from assistant.parsing.segmentation import packed, unpacked
from assistant.processes.pool import map_in_processes, name_of, usable_cores
from assistant.storage.settings import Settings

# Batches do not depend on the number of processes, and so neither do the results.
_SENTENCES_IN_A_BATCH = 700
_LONG_SENTENCE = 200
_HEAVIEST = 5.0
_PARSING = msg("Parsing sentences")


@dataclass(frozen=True, slots=True)
class ParseOptions:
    nbest: int = 1
    valency: bool = True
    discourse: bool = True
    window: int = DEFAULT_WINDOW
    """How many sentences on either side are evidence."""
    weight: float = DEFAULT_WEIGHT
    """How much they count against the parser's score."""

    @classmethod
    def configured(cls, settings: Settings, **chosen: Any) -> "ParseOptions":
        """The workspace's `[discourse]` settings, under whatever is chosen here."""
        window = settings.number("discourse", "window", DEFAULT_WINDOW)
        options = cls(window=window, weight=min(settings.number("discourse", "weight", DEFAULT_WEIGHT), _HEAVIEST))
        return replace(options, **{name: value for name, value in chosen.items() if value is not None})


class Place(NamedTuple):
    """Where a sentence is, as output reports it."""

    doc: str | int
    start: int
    end: int


Render = Callable[[ParsedSentence, Place, Language], str]
"""A top-level function, so that each process can render what it parsed."""
_Item = tuple[str, str | int, int, int, int]
"""A sentence's text, its document, its offset in the document's text, and its span as read."""
_DEFAULTS = ParseOptions()


def parse_documents(
    documents: Iterable[Document],
    lexicon: Lexicon | None = None,
    options: ParseOptions = _DEFAULTS,
    answers: Sequence[AttachmentAnswer] = (),
    segmentation: Segmentation | None = None,
) -> Iterator[ParsedSentence]:
    """Every sentence, in order, parsed in this process."""
    answered, segmentation = AnsweredAttachments(answers, lexicon), segmentation or Segmentation(lexicon)
    for batch in _batches(documents, options):
        yield from _parse(batch, segmentation, options, answered)


def render_documents(
    documents: Iterable[Document],
    lexicon: Lexicon,
    options: ParseOptions,
    render: Render,
    *,
    answers: Sequence[AttachmentAnswer] = (),
    segmentation: Segmentation | None = None,
    language: Language = "en",
    jobs: int | None = None,
    progress: Progress = no_progress,
) -> Iterator[str]:
    """The same as text, on several cores if there is enough to do."""
    batches, jobs = _batches(documents, options), jobs or usable_cores()
    first, segmentation = list(islice(batches, 2)), segmentation or Segmentation(lexicon)
    results: Iterable[list[str]]
    if len(first) < 2:
        results = (
            _render(batch, segmentation, options, AnsweredAttachments(answers, lexicon), render, language)
            for batch in first
        )
    else:
        columns = tuple(lexicon.columns())
        settings = (columns, astuple(options), [tuple(answer) for answer in answers], name_of(render), language)
        results = map_in_processes(_renderer, (*settings, packed(segmentation)), chain(first, batches), jobs)
    done = 0
    for texts in results:
        yield from texts
        progress(_PARSING, done := done + len(texts), None)


def _batches(documents: Iterable[Document], options: ParseOptions) -> Iterator[list[_Item]]:
    """With discourse a batch is also the farthest that evidence reaches. Very long sentences count as several."""
    size = batch_size(options.window) if options.discourse else _SENTENCES_IN_A_BATCH
    return batches(_items(documents), size, itemgetter(1), lambda item: 1 + len(item[0]) // _LONG_SENTENCE)


def _items(documents: Iterable[Document]) -> Iterator[_Item]:
    for document in documents:
        doc = json_id(document.id)
        for sentence in split_sentences(document.text):
            span = document.span_as_read(sentence.start, sentence.start + len(sentence.text))
            yield sentence.text, doc, sentence.start, *span


def _parse(
    batch: list[_Item], segmentation: Segmentation, options: ParseOptions, answers: AnsweredAttachments
) -> list[ParsedSentence]:
    from assistant.parsing.disambiguation import disambiguate
    from assistant.parsing.segmented import parse_segmented

    def source(at: int) -> Source:
        text, doc, _, start, _ = batch[at]
        return Source(doc, text, start)

    sentences = [Sentence(text, str(doc), start) for text, doc, start, _, _ in batch]
    parsed = parse_segmented(sentences, segmentation, nbest=options.nbest, valency=options.valency)
    window = options.window if options.discourse else 0
    return disambiguate(parsed, segmentation.lexicon, answers, window, options.weight, source, options.nbest)


def _render(
    batch: list[_Item],
    segmentation: Segmentation,
    options: ParseOptions,
    answers: AnsweredAttachments,
    render: Render,
    language: Language,
) -> list[str]:
    parsed = zip(_parse(batch, segmentation, options, answers), batch, strict=True)
    return [render(sentence, Place(doc, start, end), language) for sentence, (_, doc, _, start, end) in parsed]


def _renderer(settings: Any) -> Callable[[list[_Item]], list[str]]:
    columns, options, stored, render, language, cuts = settings
    lexicon = Lexicon.from_columns(LexiconColumns(*columns))
    answers = AnsweredAttachments(starmap(AttachmentAnswer, stored), lexicon)
    segmentation = unpacked(cuts, lexicon)
    return lambda batch: _render(batch, segmentation, ParseOptions(*options), answers, resolve_name(render), language)
