from assistant.meaning.proposals.typed import stated_entry
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon


def test_the_paraphrase_of_a_compound_is_not_its_definition(best):
    hypothesis = best("書架点検装置")
    record = hypothesis.proposal.record
    assert (record.definition, record.definition_from) == (hypothesis.paraphrase, "structure")
    assert record.stated_definition is None
    assert record.broader.endswith("装置") and record.word_class == "artifact"


def test_a_definition_is_cited_and_belongs_to_its_hypothesis_alone(explained):
    text = "ゾルカ装置とは、古い本の破れを自動で修復する機械である。"
    first, *others = (each.proposal.record for each in explained("ゾルカ装置", text).hypotheses)
    assert (first.stated_definition, first.definition_from) == ("古い本の破れを自動で修復する機械", "text")
    assert first.definition_source[:2] == (text, "doc")
    assert others and not any(each.stated_definition for each in others)


def test_the_json_record_lists_broader_terms(explained):
    record = explained("書架点検装置").to_json("en")["record"]
    assert (len(record["broader"]), record["synonyms"], record["definition_from"]) == (1, (), "structure")


def test_a_variant_is_filed_under_the_known_word(best):
    record = best("ゾルカサーバ", "", Entry("ゾルカサーバー")).proposal.record
    assert (record.term, record.spellings, record.definition) == ("ゾルカサーバー", ("ゾルカサーバ",), None)


def test_an_entry_proposes_itself(best):
    entry = Entry("ゾルカ", broader="酵素")
    assert best("ゾルカ", "", entry).proposal.record == entry


def test_wordings_of_one_meaning_are_folded(explained):
    hypotheses = explained("書庫カタログ").hypotheses
    weak = [(each.tree, each.case, each.word_class, each.broader) for each in hypotheses[1:] if each.score < 0.25]
    first = hypotheses[0]
    assert (first.tree, first.case, first.word_class, first.broader) not in weak
    assert len(set(weak)) == len(weak) and sum(each.score for each in hypotheses) <= 1


def test_typed_broader_terms_are_split_and_give_no_definition(explained):
    entry = stated_entry(explained("ゾルカ"), "broader", "教育、読書", Lexicon())
    assert (entry.broader_terms, entry.definition) == (("教育", "読書"), None)
