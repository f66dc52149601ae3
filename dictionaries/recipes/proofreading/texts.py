"""The public text from which the checker learns, split into what is counted and what the trees are trained on."""

import argparse
import gzip
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from zlib import crc32

from assistant.documents.loading import read_documents
from assistant.model.sentences import split_sentences
from dictionaries.recipes.corpora import Corpus, Text, cache_folder, texts

Passage = list[str]

# debian-reference-ja is left out, so that it can show how the checker does on a manual that it has not seen.
MANUALS = {
    "handbook": "doc/debian-handbook/html/ja-JP",
    "libreoffice": "libreoffice/help/ja/text",
    "gimp": "gimp/2.0/help/ja",
}
_MORE_MANUALS = (
    "doc/apache2-doc/manual/ja",
    "doc/aptitude/html/ja",
    "doc/debian-edu-doc-ja",
    "doc/groonga-doc/ja/html",
    "doc/installation-guide-amd64/ja",
    "doc/lilypond/html/Documentation/learning",
    "doc/lilypond/html/Documentation/notation",
    "doc/maint-guide-ja/html",
    "developers-reference/ja",
)
_HIRAGANA = re.compile("[ぁ-ん]")
_SPACE_IN_JAPANESE = re.compile(r"(?<=[^\x00-\x7f])\s+|\s+(?=[^\x00-\x7f])")
_PASSAGE = 5
_ONE_IN = 14
_RUN_OF_PASSAGES = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options that name the sources."""
    parser.add_argument("data", type=Path, help="the folder that holds text-train")
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where Debian's packages put data")


def is_set_aside(text: Text) -> bool:
    """Whole fields go uncounted, so that the trees learn what text on an unfamiliar subject looks like."""
    return crc32((text.field or text.id).encode()) % _ONE_IN == 0


def set_aside(data: Path, corpus: Corpus) -> list[Passage]:
    """The uncounted paragraphs, field by field. An abstract is one paragraph."""
    chosen = sorted(filter(is_set_aside, texts(data, corpus)), key=lambda text: text.field)
    paragraphs = (p for text in chosen for p in ([text.text] if corpus == "abstracts" else text.text.split("\n")))
    return [
        [sentence.text for sentence in split_sentences(p)] for p in paragraphs if corpus == "abstracts" or "。" in p
    ]


def manuals(share: Path, *, counted: bool) -> list[Passage]:
    """Debian's manuals, for polite technical prose: the passages that are counted, or else the others."""
    folders = (*MANUALS.values(), *_MORE_MANUALS)
    kept = cache_folder() / f"manuals-{len(folders)}.json"
    if not kept.exists():
        pages = [_manual_pages(share / "man/ja"), *(_html(share / folder) for folder in folders)]
        found = [passage for some in pages for passage in _passages(some)]
        kept.write_text(json.dumps(found, ensure_ascii=False), encoding="utf-8")
    passages = json.loads(kept.read_text(encoding="utf-8"))
    return [passage for at, passage in enumerate(passages) if bool(at // _RUN_OF_PASSAGES % 6) == counted]


def _html(folder: Path) -> Iterator[str]:
    if not (pages := sorted(str(path) for path in folder.rglob("*.html") if not path.is_symlink())):
        raise FileNotFoundError(f"{folder} has no pages; steps.toml names the packages to install")
    return (document.text for document in read_documents(pages))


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
