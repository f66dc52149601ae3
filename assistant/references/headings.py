"""From the concepts of a file to headings that know their place."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from unicodedata import normalize

from assistant.documents.draft import without_surrogates
from assistant.documents.faults import about, fault
from assistant.locale.message import Message, msg, msg_count
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.values import Notation
from assistant.model.references.concept import Concept, ConceptLabel
from assistant.model.references.heading import Heading
from assistant.model.text import has_japanese, to_katakana

MOST_HEADINGS = 1_000_000
_LOADING = msg("Loading the headings")
_KANA_TAGS = ("-kana", "-hira", "-hrkt")
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f]")
_ENGLISH = re.compile(r"[ -~À-ž‐-”]*[a-z]{3}[ -~À-ž‐-”]*")

_Links = tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]


def headings_of(
    concepts: Iterable[Concept], file: str, progress: Progress = no_progress, warn: Warn = no_warning
) -> list[Heading]:
    """In the file's order. Whatever is passed over is counted, and told to `warn`."""
    headings: list[Heading] = []
    links: list[_Links] = []
    positions: dict[str, int] = {}
    passed: Counter[str] = Counter()
    for concept in concepts:
        heading = _heading(concept)
        if concept.deprecated or heading is None or heading.id in positions:
            passed["deprecated" if concept.deprecated else "repeated" if heading else "unlabelled"] += 1
            continue
        if len(headings) % 4096 == 0:
            progress(_LOADING, len(headings), None)
        if len(headings) == MOST_HEADINGS:
            raise fault(file, msg("over the limit of {limit:,} headings; split it", limit=MOST_HEADINGS))
        positions[heading.id] = len(headings)
        headings.append(heading)
        links.append((concept.broader, concept.narrower, concept.related))
    if not headings:
        raise fault(file, msg("it has no headings"))
    passed["dangling"] = _place(headings, links, positions)
    for note in _notes(passed):
        warn(about(file, note))
    return headings


def _heading(concept: Concept) -> Heading | None:
    labels, readings = _written_and_read(concept.labels)
    if not labels:
        return None
    head = labels[0] if len(labels) == 1 else min(labels, key=_preference)
    label, (variants, english) = _one_line(head.text), _other_labels(labels, head)
    reading = head.reading or next((each.text for each in readings if each.role == "pref"), "")
    return Heading(
        _one_line(concept.id) or label,
        label,
        _kana(reading),
        variants,
        english,
        notations=tuple(dict.fromkeys(map(_plain_notation, concept.notations))),
        definition=concept.definition and without_surrogates(concept.definition),
        scope_note=concept.scope_note and without_surrogates(concept.scope_note),
    )


def _written_and_read(labels: Sequence[ConceptLabel]) -> tuple[list[ConceptLabel], list[ConceptLabel]]:
    """Labels tagged as kana are readings, unless there are no others. Romanised ones are neither."""
    written: list[ConceptLabel] = []
    readings: list[ConceptLabel] = []
    for label in labels:
        if label.text.strip() and not (tag := label.language.lower()).endswith("ja-latn"):
            (readings if tag.endswith(_KANA_TAGS) else written).append(label)
    return written or readings, readings


def _other_labels(
    labels: list[ConceptLabel], head: ConceptLabel
) -> tuple[tuple[tuple[str, str], ...], tuple[str, ...]]:
    """The Japanese ones with their readings, and the English ones. Other languages are not matched."""
    variants: dict[str, str] = {}
    english: dict[str, None] = {}
    for label in labels:
        if label.text != head.text:
            language = _language(label)
            if language == "en":
                english[_one_line(label.text)] = None
            elif language == "ja":
                variants.setdefault(_one_line(label.text), _kana(label.reading))
    return tuple(variants.items()), tuple(english)


def _preference(label: ConceptLabel) -> tuple[bool, bool, bool]:
    return label.role != "pref", _language(label) != "ja", _language(label) != "en"


def _language(label: ConceptLabel) -> str:
    """NDLSH leaves its English references untagged. An untagged acronym counts as Japanese."""
    tag = label.language.lower().replace("_", "-").partition("-")[0]
    if not tag:
        return "en" if _ENGLISH.fullmatch(_one_line(label.text)) else "ja"
    return {"jpn": "ja", "jp": "ja", "eng": "en"}.get(tag, tag)


def _kana(reading: str) -> str:
    return _one_line(to_katakana(reading)) if reading and has_japanese(reading) else ""


def _one_line(text: str) -> str:
    return text.strip() if text.isprintable() else " ".join(_CONTROLS.sub("", without_surrogates(text)).split())


def _plain_notation(notation: Notation) -> Notation:
    code = notation.code
    return (
        notation
        if code.isascii() and code.isprintable()
        else notation._replace(code=_one_line(normalize("NFKC", code)))
    )


def _place(headings: list[Heading], links: Sequence[_Links], positions: dict[str, int]) -> int:
    """Give each heading its broader and related ones, and count the broader links that lead out of the file."""
    by_label = {heading.label: at for at, heading in reversed(list(enumerate(headings)))}

    def found(names: tuple[str, ...], own: int) -> list[int]:
        return [at for name in names if (at := positions.get(name, by_label.get(name, own))) != own]

    above, dangling = [found(broader, at) for at, (broader, _, _) in enumerate(links)], 0
    for at, (broader, narrower, _) in enumerate(links):
        dangling += sum(name not in positions and name not in by_label and _is_named(name) for name in broader)
        for child in found(narrower, at):
            above[child].append(at)
    for at, heading in enumerate(headings):
        parents = tuple(dict.fromkeys(above[at]))
        labels = tuple([headings[parent].label for parent in parents])
        headings[at] = heading._replace(broader=parents, broader_labels=labels, related=tuple(found(links[at][2], at)))
    return dangling


def _is_named(name: str) -> bool:
    """OWL puts classes under restrictions, and under its own Thing."""
    return not name.startswith(("_:", "http://www.w3.org/2002/07/owl#"))


def _notes(passed: Counter[str]) -> Iterator[Message]:
    if count := passed["deprecated"]:
        yield msg_count("{count:,} deleted heading is left out", "{count:,} deleted headings are left out", count)
    if count := passed["unlabelled"]:
        yield msg_count(
            "{count:,} concept without a label is left out", "{count:,} concepts without a label are left out", count
        )
    if count := passed["repeated"]:
        yield msg_count(
            "{count:,} heading repeats an id and is left out", "{count:,} headings repeat an id and are left out", count
        )
    if count := passed["dangling"]:
        yield msg_count(
            "{count:,} broader heading is not in the file", "{count:,} broader headings are not in the file", count
        )
