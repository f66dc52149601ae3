"""Parses and word bounds."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from assistant.documents.conllu import read_conllu
from assistant.locale.message import Language
from assistant.model.document import Document
from assistant.model.parses.sentence import ParsedSentence
from assistant.model.progress import Progress, no_progress
from assistant.morphology.connection.ranking import RankedSegmentations
from assistant.parsing.attachments import AttachmentAnswer, forget, stored_answers
from assistant.parsing.conllu import RevisedTree, revise_trees
from assistant.parsing.documents import ParseOptions, Place, Render, parse_documents, render_documents
from assistant.parsing.segmentation import SegmentedSentence, Segmenter, divided
from assistant.syntax.cabocha import lattice
from assistant.workspace.stores import Stores

__all__ = [
    "AttachmentAnswer",
    "ParseOptions",
    "ParseService",
    "Place",
    "RankedSegmentations",
    "Render",
    "RevisedTree",
    "SegmentedSentence",
    "divided",
    "lattice",
]


class ParseService:
    """Each method takes the entries and answers as they are when it is called."""

    def __init__(self, stores: Stores) -> None:
        self._dictionary, self._settings = stores.dictionary, stores.settings

    @property
    def segmenter(self) -> Segmenter:
        """Word bounds, and the answers about them."""
        return Segmenter(self._dictionary, self._settings)

    def options(self, **chosen: Any) -> ParseOptions:
        """The workspace's settings, under whatever is chosen here."""
        return ParseOptions.configured(self._settings, **chosen)

    def parse(self, text: str) -> list[ParsedSentence]:
        """Every sentence of a text."""
        lexicon, segmentation = self._dictionary.lexicon(), self.segmenter.segmentation
        return list(
            parse_documents([Document("", text)], lexicon, self.options(), self.attachment_answers(), segmentation)
        )

    def render(
        self,
        documents: Iterable[Document],
        options: ParseOptions,
        render: Render,
        *,
        language: Language = "en",
        jobs: int | None = None,
        progress: Progress = no_progress,
    ) -> Iterator[str]:
        """Every sentence as text, parsed on several cores."""
        return render_documents(
            documents,
            self._dictionary.lexicon(),
            options,
            render,
            answers=self.attachment_answers(),
            segmentation=self.segmenter.segmentation,
            language=language,
            jobs=jobs,
            progress=progress,
        )

    def revise_treebanks(
        self, files: Sequence[str], encoding: str | None, options: ParseOptions
    ) -> Iterator[RevisedTree]:
        """Another parser's CoNLL-U, with its adpositional phrases attached anew."""
        sentences = (sentence for path in files for sentence in read_conllu(path, encoding))
        is_set = "trust" in self._settings.section("discourse")
        trust = self._settings.number("discourse", "trust", 0.0) if is_set else None
        if options.discourse:
            return revise_trees(sentences, options.window, self._dictionary.lexicon(), trust)
        return (RevisedTree(sentence, (), {}) for sentence in sentences)

    def attachment_answers(self) -> list[AttachmentAnswer]:
        """People's answers about attachments, the oldest first."""
        return stored_answers(self._dictionary)

    def forget_attachments(self, answers: Sequence[AttachmentAnswer]) -> None:
        """Drop these answers, as one step that can be undone."""
        forget(self._dictionary, answers)
