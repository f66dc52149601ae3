"""What the exports do to search in real Lucene, and whether `impact` foresees it.

python -m benchmarks.engines.bars DOCUMENTS [--search FILE] [--terms 500]

DOCUMENTS is JSON Lines with `id`, `text` and, without --search, `keywords`: each keyword is a query, and the documents
that have it as a keyword are relevant. --search gives `request` and `relevant` instead.
"""

import argparse
import json
import sys
from collections import defaultdict
from contextlib import closing
from math import log2
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from assistant.exchange.search.analysers import folded
from assistant.model.records.entry import Entry
from assistant.workspace.engines import SearchTrial
from assistant.workspace.services import Services
from benchmarks.engines import lucene
from benchmarks.score import read_gold

MATCHES = ("phrase", "all", "any")
MOST_LOSING, FEWEST_NAMED = 0.001, 0.95


class Bench:
    def __init__(self, rows, relevant, folder):
        self.texts, self.folder = [row["text"] for row in rows], folder
        self.keys, number = list(map(folded, self.texts)), {row["id"]: at for at, row in enumerate(rows)}
        self.relevant = {query: {number[doc] for doc in docs} for query, docs in relevant.items() if query.strip()}
        self.source = folder / "documents.jsonl"
        self.source.write_text("".join(json.dumps({"id": at, "text": t}) + "\n" for at, t in enumerate(self.texts)))
        self.base, self.missed = self.search(), 0

    def search(self, rows=b"", synonyms=b"", matches=MATCHES):
        return lucene.search(self.texts, list(self.relevant), rows, synonyms, matches)

    def lost(self, before, after):
        """For each query that loses any, the documents that contain it and are no longer found."""
        gone = {q: {d for d in set(before[q]) - set(after[q]) if folded(q) in self.keys[d]} for q in before}
        return {query: documents for query, documents in gone.items() if documents}

    def quality(self, hits):
        found = sum(len(documents.intersection(hits[query])) for query, documents in self.relevant.items())
        gains = (
            sum(1 / log2(rank + 2) for rank, doc in enumerate(hits[query][:10]) if doc in documents)
            / sum(1 / log2(rank + 2) for rank in range(min(10, len(documents))))
            for query, documents in self.relevant.items()
        )
        return found, round(fmean(gains), 4)

    def report(self, label, services, terms, all_rows=None):
        """Whether few enough queries lose, in the two ways of matching that the guide gives."""
        rows, synonyms = (
            services.exchange.export(name, None, all_rows=all_rows).content for name in ("kuromoji", "solr-synonyms")
        )
        hits = self.search(rows, synonyms, [*MATCHES, *(f"{match}+" for match in MATCHES)])
        lines = [sum(not line.startswith(b"#") for line in content.splitlines()) for content in (rows, synonyms)]
        self.missed = self.missed or self.missing(terms, b"")
        missed = [self.missed, self.missing(terms, rows)]
        print(
            f"{label}: {lines[0]} rows, {lines[1]} rules; documents that their own term misses: {missed[0]} -> {missed[1]}"
        )
        losing = {match: len(self.lost(self.base[match], hits[match])) for match in MATCHES}
        for match in MATCHES:
            (found, ndcg), (now, ndcg_now) = self.quality(self.base[match]), self.quality(hits[match])
            guided = self.quality(hits[f"{match}+"])[1]
            print(
                f"  {match:6} losing {losing[match]:3}  relevant found {found} -> {now}  nDCG@10 {ndcg} -> {guided} (plain query {ndcg_now})",
                flush=True,
            )
        return max(losing["phrase"], losing["all"]) <= MOST_LOSING * len(self.relevant)

    def missing(self, terms, rows):
        hits = lucene.search(self.texts, terms, rows, matches=["phrase"])["phrase"]
        return sum(len({at for at, text in enumerate(self.texts) if term in text} - set(hits[term])) for term in terms)

    def foresight(self, services, terms):
        """The share of Lucene's losses that `impact` names, for a dictionary that makes each term one token."""
        careless, log = self.folder / "careless.txt", self.folder / "queries.txt"
        careless.write_text("".join(f"{t},{t},{t},カスタム名詞\n" for t in terms if t.isalnum()), encoding="utf-8")
        log.write_text("\n".join(self.relevant), encoding="utf-8")
        real, documents = (
            lucene.search(self.texts, list(self.relevant), careless.read_bytes(), matches=["phrase"]),
            services.engines.scanned_documents(),
        )
        shares = []
        for logs in ((str(log),), ()):
            trial = SearchTrial(logs=logs, tried=(str(careless),))
            losing = services.engines.search_impact(documents, trial).losing
            named = {(folded(effect.query), int(doc)) for effect in losing if effect.entries for doc in effect.lost}
            shown = {
                (folded(q), doc) for q, docs in self.lost(self.base["phrase"], real["phrase"]).items() for doc in docs
            }
            shares.append(len(named & shown) / len(shown))
            false = f", and {len(named - shown)} that Lucene does not show" if logs else ""
            print(
                f"careless, {'log' if logs else 'drawn'}: names {len(named & shown)} of {len(shown)} lost hits{false}"
            )
        return min(shares)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--search", type=Path)
    parser.add_argument("--terms", type=int, default=500)
    parser.add_argument(
        "--keep", type=Path, help="a folder for the workspaces; the records accepted there are used again"
    )
    args = parser.parse_args()
    rows, relevant = read_gold(args.documents), defaultdict(set)
    if args.search:
        relevant.update((row["request"], row["relevant"]) for row in read_gold(args.search))
    for row in () if args.search else rows:
        for keyword in row["keywords"]:
            relevant[keyword].add(row["id"])
    print(f"{len(rows)} documents, {len(relevant)} queries")
    with TemporaryDirectory() as temporary:
        (folder := args.keep or Path(temporary)).mkdir(exist_ok=True)
        return not all(measure(Bench(rows, relevant, folder), args.terms))


def measure(bench, count):
    listed = bench.folder / "terms.txt"
    with closing(Services(bench.folder / "accepted")) as services:
        if not listed.exists():
            found = services.scanning.found_terms(services.scanning.scan([str(bench.source)], jobs=1).sources)[:count]
            for term in found:
                services.review.accept(term)
            listed.write_text("\n".join(term.term for term in found), encoding="utf-8")
        terms = listed.read_text(encoding="utf-8").split("\n")
        passed = [bench.report("accepted", services, terms), bench.foresight(services, terms) >= FEWEST_NAMED]
        bench.report("accepted, --all-rows", services, terms, all_rows=True)
    with closing(Services(bench.folder / "added")) as services:
        for term in terms:
            services.records.add(Entry(term))
        passed.append(bench.report("added, no text scanned", services, terms))
    with closing(Services(bench.folder / "imported")) as services:
        services.exchange.import_files([str(listed)])
        services.scanning.scan([str(bench.source)], jobs=1)
        passed.append(bench.report("imported, text scanned", services, terms))
    return passed


if __name__ == "__main__":
    sys.exit(main())
