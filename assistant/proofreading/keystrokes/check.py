"""Typing errors in a text. In a large one, other cores search for them while this one does the other checks."""

import re
from collections.abc import Iterator, Sequence

from assistant.model.document import Sentence
from assistant.model.finding import Finding
from assistant.processes.pool import Pool, usable_cores
from assistant.proofreading.costs import costs
from assistant.proofreading.keystrokes.findings import is_a_matter_of_style, keystroke_findings
from assistant.proofreading.keystrokes.search import Repair, searcher

CHARACTERS_FOR_A_WORKER = 200_000
_MOST_WORKERS = 2
_POLITE = re.compile("[でま](?:す|した|しょう)[。．！？がかねよ、）]|ません|ください|[でま]す$")
_POLITE_SHARE = 1 / 3


class KeystrokeCheck:
    """Close it to stop the workers."""

    def __init__(self, sentences: Sequence[Sentence], spans: Sequence[tuple[int, int]]) -> None:
        """`spans` are the batches that will be asked for."""
        self._sentences, texts = sentences, [sentence.text for sentence in sentences]
        self._is_polite = sum(bool(_POLITE.search(text)) for text in texts) > _POLITE_SHARE * len(texts)
        workers = min(usable_cores() - 1, _MOST_WORKERS, sum(map(len, texts)) // CHARACTERS_FOR_A_WORKER)
        self._pool = Pool(searcher, texts, workers) if workers else None
        self._futures = {span: self._pool.submit(span) for span in spans} if self._pool else {}
        self._search = None if workers else searcher(texts)

    def run(self, span: tuple[int, int]) -> Iterator[list[Finding]]:
        """The findings of each sentence of a batch."""
        found = self._search(span) if self._search else self._futures.pop(span).result()
        for sentence, repairs in zip(self._sentences[slice(*span)], found, strict=True):
            yield self._findings(sentence, [Repair(*repair) for repair in repairs]) if repairs else []

    def _findings(self, sentence: Sentence, repairs: list[Repair]) -> list[Finding]:
        is_polite = self._is_polite or _POLITE.search(sentence.text)
        threshold = costs().polite_keystroke if is_polite else costs().keystroke
        return [found for found in keystroke_findings(sentence, repairs, threshold) if not is_a_matter_of_style(found)]

    def close(self) -> None:
        if self._pool:
            self._pool.close()
