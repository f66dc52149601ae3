"""The public text from which the checker learns: Wikipedia leads and Debian's Japanese manuals."""

import argparse
import gzip
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from assistant.documents.loading import read_documents
from assistant.model.sentences import split_sentences

Passage = list[str]

# debian-reference-ja is left out, so that it can show how the checker does on a manual that it has not seen.
MANUALS = {
    "handbook": "doc/debian-handbook/html/ja-JP",
    "libreoffice": "libreoffice/help/ja/text",
    "gimp": "gimp/2.0/help/ja",
}
_HIRAGANA = re.compile("[ぁ-ん]")
_SPACE_IN_JAPANESE = re.compile(r"(?<=[^\x00-\x7f])\s+|\s+(?=[^\x00-\x7f])")
_PASSAGE = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus", type=Path, help="the unpacked Wikipedia Annotated Corpus")
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where Debian's packages put data")
    parser.add_argument("--cache", type=Path, help="a folder in which to keep the extracted text")


def corpora(arguments: argparse.Namespace) -> dict[str, list[Passage]]:
    """Each corpus as passages of a few sentences. No sentence is there twice."""
    readers = {"wikipedia": _leads(arguments.corpus), "manpages": _passages(_manual_pages(arguments.share / "man/ja"))}
    readers |= {name: _passages(_html(arguments.share / folder)) for name, folder in MANUALS.items()}
    found = {}
    for name, passages in readers.items():
        kept = arguments.cache and arguments.cache / f"{name}.txt"
        if kept and kept.exists():
            found[name] = [line.split("\t") for line in kept.read_text(encoding="utf-8").split("\n")]
            continue
        found[name] = list(passages)
        if kept:
            kept.write_text("\n".join("\t".join(passage) for passage in found[name]), encoding="utf-8")
    return found


def _leads(corpus: Path) -> Iterator[Passage]:
    train = set((corpus / "id" / "train.id").read_text().split())
    for path in sorted((corpus / "org").glob("*/*")):
        if path.stem in train:
            lines = path.read_text(encoding="utf-8").split("\n")
            if passage := [line.replace("\t", " ") for line in lines if line.endswith("。") and line[0] != "#"]:
                yield passage


def _html(folder: Path) -> Iterator[str]:
    return (document.text for document in read_documents(sorted(map(str, folder.rglob("*.html")))))


def _manual_pages(folder: Path) -> Iterator[str]:
    for path in sorted(folder.rglob("*.gz")):
        if not path.is_symlink():
            text = gzip.decompress(path.read_bytes()).decode(errors="replace")
            text = re.sub(r"(?m)^\.(?:B|I|BR|IR) +", "", text)
            text = re.sub(r"(?m)^[.'].*$", "\0", text)
            text = re.sub(r'\\f(?:\[\w*\]|\(..|.)|\\\(..|\\[&,/:%|^]|["\\]', "", text)
            yield text.replace("\n", " ").replace("\0", "\n")


def _passages(texts: Iterable[str]) -> Iterator[Passage]:
    seen: set[str] = set()
    for text in texts:
        sentences = []
        for sentence in split_sentences(text):
            line = " ".join(_SPACE_IN_JAPANESE.sub("", sentence.text).split())
            if line not in seen and len(line) < 200 and len(_HIRAGANA.findall(line)) > len(line) / 6:
                seen.add(line)
                sentences.append(line)
        yield from (sentences[at : at + _PASSAGE] for at in range(0, len(sentences), _PASSAGE))
