from assistant.knowledge.established import EstablishedTerms, TermUsage, usage_of
from assistant.model.digest import digest


def test_counts_come_back_capped_and_an_absent_term_has_none():
    usage = {f"語{n}": TermUsage(n, 2 * n) for n in range(50)} | {"多い語": TermUsage(10**6, 3)}
    documents, authors = EstablishedTerms.of(usage).counts([digest(term) for term in ("語7", "多い語", "無い語")])
    assert (documents.tolist(), authors.tolist()) == ([7, 4095, 0], [14, 3, 0])


def test_a_term_is_established_and_a_fragment_of_one_is_not():
    assert min(usage_of("ＲＮＡ干渉")) > 10
    assert usage_of("語教育政策") == (0, 0)
