"""Turn KNP-format corpus files into the gold files that `benchmarks.score` reads.

    python -m benchmarks.gold OUT_DIR CORPUS [--ids FILE]

CORPUS is a checkout of ku-nlp/WikipediaAnnotatedCorpus or ku-nlp/KWDLC, or any folder of .knp files. FILE lists the
documents of one split, such as id/train.id. SudachiDict tells which terms are unknown.
"""

import argparse
import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from dictionaries.recipes.knp import CASES, ENTITY_CLASSES, BasePhrase, KnpSentence, compounds, read_knp

ENTITY = re.compile(r"<NE:(PERSON|LOCATION|ORGANIZATION|ARTIFACT):([^>]+)>")
EMPTY_HEADS = set("こと もの ひとつ 一 つ 一種 種 総称 呼称 名称 通称 一部 用語 言葉".split())
Task = tuple[str, dict]


def term_of(units: list[BasePhrase]) -> str:
    return "".join(unit.noun for unit in units)


def structure_tasks(sentence: KnpSentence, units: list[BasePhrase]) -> Iterator[Task]:
    """The bracketing of a compound of three parts, or the case inside one of two."""
    parts, term = [unit.noun for unit in units], term_of(units)
    if len(units) == 3 and units[1].head == units[2].index and units[0].head <= units[2].index:
        split = len(term) - len(parts[2]) if units[0].head == units[1].index else len(parts[0])
        yield "bracket", {"term": term, "parts": parts, "split": split}
    if len(units) == 2 and units[1].is_verbal_noun:
        cases = {CASES[kind] for kind in sentence.relations(units[1], units[0]) if kind in CASES}
        if len(cases) == 1:
            yield "case", {"term": term, "parts": parts, "case": cases.pop()}


def sentence_tasks(doc: str, sentence: KnpSentence, known: Callable[[str], bool]) -> Iterator[Task]:
    """The sentence's bunsetsu and unknown terms, and the class of each unknown named entity."""
    spans = [[units[0].words[0].start, units[-1].words[-1].end, head] for head, units in sentence.phrases]
    terms = [term for term in map(term_of, compounds(sentence)) if not known(term)]
    ends = [word.end for word in sentence.words]
    yield "sentence", {"doc": doc, "text": sentence.text, "phrases": spans, "word_ends": ends, "terms": terms}
    for kind, name in ENTITY.findall("".join(unit.tags for unit in sentence.units)):
        if name in sentence.text and not known(name):
            yield "class", {"term": name, "context": sentence.text, "class": ENTITY_CLASSES[kind]}


def hypernym_tasks(sentences: list[KnpSentence]) -> Iterator[Task]:
    """An article's title and its hypernym, where the first sentence defines it."""
    first = sentences[0]
    last = first.units[-1]
    title = first.text.partition("は")[0].removesuffix("と")
    subject = [units[-1] for _, units in first.phrases if units[-1].words[-1].start >= len(title)][:1]
    defines = subject and "=構" in first.relations(last, subject[0]) and "、" not in title
    if defines and len(last.noun) > 1 and last.noun not in EMPTY_HEADS and last.words[0].subpos != "数詞":
        yield "broader", {"term": title, "context": "".join(each.text for each in sentences), "broader": last.noun}


def tasks(doc: str, sentences: list[KnpSentence], known: Callable[[str], bool]) -> Iterator[Task]:
    """Each gold row of a document, with the name of its task."""
    for sentence in sentences:
        for units in compounds(sentence):
            yield from structure_tasks(sentence, units)
        yield from sentence_tasks(doc, sentence, known)
    if sentences and doc.startswith("wiki"):
        yield from hypernym_tasks(sentences)


def write_gold(out: Path, files: list[Path]) -> None:
    from sudachipy import Dictionary

    dictionary = Dictionary()
    rows: dict[str, dict[str, dict]] = defaultdict(dict)
    for path in sorted(files):
        for task, row in tasks(path.stem, read_knp(path), lambda term: len(dictionary.lookup(term)) > 0):
            rows[task].setdefault(row.get("term") or f"{path.stem} {row['text']}", row)
    out.mkdir(parents=True, exist_ok=True)
    for task, found in rows.items():
        lines = [json.dumps(row, ensure_ascii=False) + "\n" for row in found.values()]
        (out / f"{task}.jsonl").write_text("".join(lines), encoding="utf-8")
        print(task, len(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--ids", type=Path)
    args = parser.parse_args()
    wanted = set(args.ids.read_text(encoding="utf-8").split()) if args.ids else None
    files = [path for path in args.corpus.rglob("*.knp") if wanted is None or path.stem in wanted]
    if not files:
        parser.error(f"no .knp file to read in {args.corpus}")
    write_gold(args.out, files)


if __name__ == "__main__":
    main()
