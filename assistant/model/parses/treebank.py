"""A sentence of a CoNLL-U file, which can be written back byte for byte."""

from dataclasses import dataclass, replace
from typing import NamedTuple

ROOT, UNATTACHED = -1, -2


class ConlluWord(NamedTuple):
    form: str
    lemma: str
    tag: str
    features: str
    head: int
    """An index, `ROOT`, or `UNATTACHED` for a head left as `_`."""
    label: str
    """DEPREL."""
    line: int
    """Its place in the sentence's lines."""

    @property
    def relation(self) -> str:
        """The label without its subtype."""
        return self.label.partition(":")[0]


@dataclass(frozen=True, slots=True)
class TreebankSentence:
    lines: tuple[str, ...]
    """With their line ends, and the blank lines that follow."""
    tokens: tuple[ConlluWord, ...]
    """The syntactic words: neither ranges nor empty nodes."""
    doc: str = ""
    number: int = 0
    """Its place in the file, from 1."""

    def comment(self, name: str) -> str | None:
        pairs = (line[1:].partition("=") for line in self.lines if line.startswith("#"))
        return next((value.strip() for key, _, value in pairs if key.strip() == name), None)

    @property
    def name(self) -> str:
        return self.comment("sent_id") or str(self.number)

    @property
    def text(self) -> str:
        return self.comment("text") or " ".join(token.form for token in self.tokens)

    def attached(self, word: int, head: int, label: str, notes: dict[str, str]) -> "TreebankSentence":
        """With one word moved, in DEPS too, and the notes added to its MISC."""
        token, lines, tokens = self.tokens[word], list(self.lines), list(self.tokens)
        content = lines[token.line].rstrip("\r\n")
        cells = content.split("\t")
        cells[6:9] = str(head + 1), label, _enhanced(cells[8], token, head, label)
        kept = [item for item in cells[9].split("|") if item not in ("_", "") and item.partition("=")[0] not in notes]
        cells[9] = "|".join([*kept, *(f"{key}={value}" for key, value in notes.items())]) or "_"
        lines[token.line] = "\t".join(cells) + lines[token.line][len(content) :]
        tokens[word] = token._replace(head=head, label=label)
        return replace(self, lines=tuple(lines), tokens=tuple(tokens))

    def commented(self, name: str, value: str) -> "TreebankSentence":
        at = next(at for at, line in enumerate(self.lines) if line.strip() and not line.startswith("#"))
        end = "\r\n" if self.lines[at].endswith("\r\n") else "\n"
        lines = (*self.lines[:at], f"# {name} = {value}{end}", *self.lines[at:])
        return replace(self, lines=lines, tokens=tuple(token._replace(line=token.line + 1) for token in self.tokens))


def _enhanced(deps: str, token: ConlluWord, head: int, label: str) -> str:
    old = f"{token.head + 1}:{token.relation}"
    arcs = deps.split("|")
    moved = [f"{head + 1}:{label.partition(':')[0]}{arc[len(old) :]}" if arc.startswith(old) else arc for arc in arcs]
    if moved == arcs:
        return deps
    return "|".join(sorted(set(moved), key=lambda arc: ([n.zfill(9) for n in arc.partition(":")[0].split(".")], arc)))
