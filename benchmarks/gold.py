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
from dataclasses import dataclass, field
from pathlib import Path

REL = re.compile(r'<rel type="([^"]*)"(?: mode="[^"]*")? target="[^"]*" sid="([^"]*)" id="(\d+)"')
ENTITY = re.compile(r"<NE:(PERSON|LOCATION|ORGANIZATION|ARTIFACT):([^>]+)>")
CLASSES = {"PERSON": "person", "LOCATION": "place", "ORGANIZATION": "organization", "ARTIFACT": "artifact"}
CASES = {"ヲ": "を", "ガ": "が", "ニ": "に", "デ": "で", "ニヨッテ": "で", "修飾": None, "ノ": None, "ノ？": None}
NOT_TERM = {"数詞", "副詞的名詞", "形式名詞", "時相名詞", "名詞性名詞助数辞"}
PLURAL_OR_RANGE = {
    "など",
    "等",
    "ら",
    "たち",
    "達",
    "以外",
    "以上",
    "以下",
    "以降",
    "上",
    "中",
    "内",
    "後",
    "前",
    "間",
    "ごと",
    "さん",
    "様",
}
EMPTY_HEADS = {
    "こと",
    "もの",
    "ひとつ",
    "一",
    "つ",
    "一種",
    "種",
    "総称",
    "呼称",
    "名称",
    "通称",
    "一部",
    "用語",
    "言葉",
}


@dataclass
class Word:
    text: str
    pos: str
    subpos: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def nominal(self) -> bool:
        return self.pos in ("名詞", "接頭辞") or self.subpos.startswith("名詞性")


@dataclass
class Unit:
    """A basic phrase: one content word with its affixes and particles."""

    index: int
    head: int
    kind: str
    tags: str
    words: list[Word] = field(default_factory=list)

    @property
    def noun(self) -> str:
        return "".join(w.text for w in self.words if w.nominal)


@dataclass
class Sentence:
    id: str
    text: str = ""
    phrases: list[tuple[int, list[Unit]]] = field(default_factory=list)

    @property
    def units(self) -> list[Unit]:
        return [unit for _, units in self.phrases for unit in units]

    def relations(self, source: Unit, target: Unit) -> list[str]:
        return [kind for kind, sid, i in REL.findall(source.tags) if sid == self.id and int(i) == target.index]


def read_knp(path: Path) -> list[Sentence]:
    """The main sentences of one document, without the parentheses that the corpus splits off."""
    sentences, aside = [], False
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("# S-ID"):
            sentence, aside = Sentence(line.split()[1][5:]), "括弧始" in line
        elif line == "EOS":
            if not aside:
                sentences.append(sentence)
        elif m := re.match(r"\* (-?\d+)[DPIA]", line):
            sentence.phrases.append((int(m[1]), []))
        elif m := re.match(r"\+ (-?\d+)([DPIA])", line):
            sentence.phrases[-1][1].append(Unit(len(sentence.units), int(m[1]), m[2], line))
        else:
            f = line.split(" ")
            sentence.phrases[-1][1][-1].words.append(Word(f[0], f[3], f[5], len(sentence.text)))
            sentence.text += f[0]
    return sentences


def compounds(sentence: Sentence) -> Iterator[list[Unit]]:
    """Phrases that are one plain compound noun followed by particles and punctuation only."""
    for _, units in sentence.phrases:
        words = [w for u in units for w in u.words]
        while words and words[-1].pos in ("助詞", "特殊", "判定詞"):
            words.pop()
        plain = all(w.nominal and w.subpos not in NOT_TERM and w.subpos != "人名" for w in words)
        chained = all(u.kind == "D" for u in units[:-1]) and all(u.noun for u in units)
        if len(units) > 1 and words and plain and chained and words[-1].text not in PLURAL_OR_RANGE:
            yield units


def tasks(doc: str, sentences: list[Sentence], known: Callable[[str], bool]) -> Iterator[tuple[str, dict]]:
    context = "".join(s.text for s in sentences)
    for s in sentences:
        spans = [[us[0].words[0].start, us[-1].words[-1].end, head] for head, us in s.phrases]
        terms = []
        for units in compounds(s):
            parts = [u.noun for u in units]
            term = "".join(parts)
            if not known(term):
                terms.append(term)
            if len(units) == 3 and units[1].head == units[2].index and units[0].head <= units[2].index:
                left = units[0].head == units[1].index
                yield (
                    "bracket",
                    {"term": term, "parts": parts, "split": len(term) - len(parts[2]) if left else len(parts[0])},
                )
            if len(units) == 2 and [w.subpos for w in units[1].words if w.nominal] == ["サ変名詞"]:
                cases = {CASES[r] for r in s.relations(units[1], units[0]) if r in CASES}
                if len(cases) == 1:
                    yield "case", {"term": term, "parts": parts, "case": cases.pop()}
        ends = [w.end for u in s.units for w in u.words]
        yield "sentence", {"doc": doc, "text": s.text, "phrases": spans, "word_ends": ends, "terms": terms}
        for kind, name in ENTITY.findall("".join(u.tags for u in s.units)):
            if name in s.text and not known(name):
                yield "class", {"term": name, "context": s.text, "class": CLASSES[kind]}
    if sentences and doc.startswith("wiki"):
        first = sentences[0]
        last = first.units[-1]
        title = first.text.partition("は")[0].removesuffix("と")
        subject = [us[-1] for _, us in first.phrases if us[-1].words[-1].start >= len(title)][:1]
        defines = subject and "=構" in first.relations(last, subject[0]) and "、" not in title
        if defines and len(last.noun) > 1 and last.noun not in EMPTY_HEADS and last.words[0].subpos != "数詞":
            yield "broader", {"term": title, "context": context, "broader": last.noun}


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
