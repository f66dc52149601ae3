"""MeCab's rows with IPADIC's connection ids filled in, which Janome cannot work out."""

from collections.abc import Sequence

from assistant.exchange.engines import mecab
from assistant.exchange.writers import Written
from assistant.model.records.entry import Entry

read = mecab.read


def write(entries: Sequence[Entry]) -> Written:
    return mecab.write(entries, with_ids=True)
