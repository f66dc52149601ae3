import pytest

from assistant.knowledge.categories import class_of_category
from assistant.meaning.background.labelled import LABELLED_TERMS, labelled_ending_in, labelled_term, labelled_terms
from assistant.model.records.entry import Entry
from assistant.model.text import fold


def record_of(hypothesis):
    return hypothesis.proposal.record


def test_the_list_can_be_searched_in_place_after_an_edit():
    lines = LABELLED_TERMS.read_bytes().splitlines()
    terms = [each.term for each in labelled_terms()]
    assert lines == sorted(lines)
    assert terms == list(map(fold, dict.fromkeys(terms)))
    assert [each for each in labelled_terms() if not class_of_category(each.category)] == []


def test_no_term_stands_under_itself():
    broader = {each.term: fold(each.broader) for each in labelled_terms()}
    for term in broader:
        path = [term]
        while above := broader.get(path[-1]):
            assert above not in path
            path.append(above)


def test_an_ending_is_looked_for_in_the_terms_and_not_in_their_broader_terms():
    found = labelled_ending_in("転写因子")
    assert labelled_term("STAT3").broader == "転写因子"
    assert found and all(each.term.endswith("転写因子") for each in found)


def test_a_labelled_term_gets_its_english_and_its_broader_term_and_says_where_from(best):
    hypothesis = best("フェロトーシス")
    record = record_of(hypothesis)
    assert (record.word_class, record.broader, record.english) == ("phenomenon", "細胞死", ("ferroptosis",))
    assert {mark.source for mark in record.provenance if mark.field in ("broader", "synonyms")} == {"background"}
    assert any("model-labelled" in each.reason.en for each in hypothesis.evidence)


def test_a_figurative_ending_gives_neither_class_nor_broader_term_even_as_an_entry(best):
    record = record_of(best("バイオフィルム", "", Entry("フィルム", word_class="artifact")))
    assert (record.word_class, record.broader) == ("organism", "微生物群集")


def test_a_nearer_entry_outranks_the_label(best):
    assert labelled_term("悪性リンパ腫").broader != "リンパ腫"
    assert record_of(best("悪性リンパ腫", "", Entry("リンパ腫"))).broader == "リンパ腫"
    assert record_of(best("ヒト多能性幹細胞", "", Entry("多能性幹細胞"))).broader == "多能性幹細胞"


def test_english_in_the_users_text_outranks_the_label(best):
    assert record_of(best("腸内細菌叢", "腸内細菌叢（intestinal flora）を調べた。")).english == ("intestinal flora",)


@pytest.mark.parametrize(
    ("text", "is_gene"),
    [
        ("肝癌細胞ではSTAT3のリン酸化が亢進し、サイトカインの発現と炎症を誘導した。", True),
        ("窓口の職員はSTAT3の帳票を印刷し、住民税の納付書に添えて郵送する。", False),
    ],
)
def test_a_symbol_keeps_its_label_only_in_its_own_field(best, text, is_gene):
    assert (record_of(best("STAT3", text)).broader == "転写因子") == is_gene


def test_labelled_terms_that_end_alike_place_a_new_one(best):
    assert not labelled_term("踵部MRI")
    assert record_of(best("踵部MRI")).broader == "MRI"


def test_a_doubtful_reading_lowers_the_score(explained):
    term = "咬舌予防具"
    guessed, given = explained(term), explained(term, f"{term}（こうぜつよぼうぐ）")
    assert (guessed.reading_certain, given.reading_certain) == (False, True)
    assert guessed.hypotheses[0].score < given.hypotheses[0].score
