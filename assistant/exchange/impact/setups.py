"""The two files that an engine searches with, and the analysers that they make."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.documents.faults import fault
from assistant.documents.opening import open_input
from assistant.exchange.engines import kuromoji, solr_synonyms
from assistant.exchange.engines.nouns import from_tags, ipadic_id
from assistant.exchange.files import read_dictionary
from assistant.exchange.search.analysers import IPADIC_ANALYSERS, Analyser, MecabAnalyser, SudachiAnalyser
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.text import LINE_END
from assistant.morphology.ipadic.dictionary import IpadicWord
from assistant.morphology.user_dictionary import compiled

_CONNECTIONS = 1316


@dataclass(frozen=True)
class EngineFiles:
    """The text of a user dictionary, and of synonyms in Solr's syntax. Either may be empty."""

    engine: str
    user_dictionary: str = ""
    synonyms: str = ""

    @cached_property
    def rows(self) -> dict[str, list[str]]:
        """The cells of each row, by its surface."""
        lines = [line for line in LINE_END.split(self.user_dictionary) if line.strip(", ")]
        if self.engine == "kuromoji":
            rows = [kuromoji.split_cells(line.partition("#")[0]) for line in lines]
        else:
            rows = list(csv.reader(lines))
        if self.engine == "sudachi":
            rows = _with_parts_named(rows)
        return {cells[0]: cells for cells in rows if len(cells) > 2 and cells[0]}

    @cached_property
    def rules(self) -> dict[str, list[list[str]]]:
        """The sides of each synonym rule, by a text that is the same however the file orders its words."""
        lines = (line.strip() for line in LINE_END.split(self.synonyms))
        rules = (solr_synonyms.sides_of(line) for line in lines if line.strip(", ") and not line.startswith("#"))
        return {" => ".join(", ".join(sorted(side)) for side in sides): sides for sides in rules}

    @contextmanager
    def analyser(self) -> Iterator[Analyser]:
        """For Sudachi this compiles the rows, which takes seconds."""
        if self.engine != "sudachi":
            yield self._ipadic_analyser()
        elif not self.rows:
            yield SudachiAnalyser()
        else:
            with compiled(self.user_dictionary.encode()) as sudachi:
                yield SudachiAnalyser(sudachi)

    def _ipadic_analyser(self) -> Analyser:
        analyser = IPADIC_ANALYSERS[self.engine]()
        for surface, cells in self.rows.items():
            if isinstance(analyser, MecabAnalyser):
                analyser.add([surface], _stated_word(cells))
            elif "".join(segments := cells[1].split()) == surface:
                analyser.add(segments)
        return analyser


def _stated_word(cells: Sequence[str]) -> IpadicWord | None:
    if len(cells) < 5 or not cells[3].removeprefix("-").isdecimal():
        return None
    kind, word_class = from_tags(cells[4:8])
    is_stated = cells[1].isdecimal() and int(cells[1]) < _CONNECTIONS
    return IpadicWord(int(cells[1]) if is_stated else ipadic_id(kind or "common", word_class), int(cells[3]))


def _with_parts_named(rows: Sequence[list[str]]) -> list[list[str]]:
    """A split names its parts by row number, which changes whenever a row is added."""

    def named(split: str) -> str:
        return re.sub(r"U(\d+)", lambda u: rows[int(u[1])][0] if int(u[1]) < len(rows) else u[0], split)

    return [[*row[:15], *map(named, row[15:17]), *filter("*".__ne__, row[17:])] for row in rows if row[1:2] != ["-1"]]


def load_files(paths: Sequence[str], engine: str | None) -> EngineFiles:
    """The user's own files. The user dictionary tells the engine, unless that is given."""
    files = EngineFiles(engine or "kuromoji")
    for path in paths:
        loaded = read_dictionary(path)
        if loaded.bad:
            raise MichigoError(loaded.bad[0].message)
        with open_input(path, None) as file:
            text = file.text().rstrip() + "\n"
        if loaded.format == "sudachi-synonyms":
            text = solr_synonyms.write([entry for _, entry in loaded.records]).content.decode()
        if loaded.format.endswith("-synonyms"):
            files = replace(files, synonyms=files.synonyms + text)
        elif loaded.format in (*IPADIC_ANALYSERS, "sudachi") and _fits(loaded.format, engine):
            engine = engine or loaded.format
            files = replace(files, engine=engine, user_dictionary=files.user_dictionary + text)
        elif loaded.records:
            raise fault(loaded.name, msg("neither synonyms nor a user dictionary for {engine}", engine=files.engine))
    return files


def _fits(format_name: str, engine: str | None) -> bool:
    """Lindera reads MeCab's rows too."""
    return engine in (None, format_name) or (engine, format_name) == ("lindera", "mecab")
