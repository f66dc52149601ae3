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


def test_a_record_never_stands_under_one_of_its_own_names(best):
    record = best("ゾルカ装置", "", Entry("装置", broader="ゾルカ装置")).proposal.record
    assert record.broader_terms == ()


def test_a_short_form_that_is_the_terms_own_ending_is_no_synonym(best):
    assert best("ゾルカ組合", "ゾルカ組合（以下「組合」という。）は、本を直す。").proposal.record.synonyms == ()


def test_a_reference_gives_its_definition_unless_the_text_has_one(services, tmp_path):
    path = tmp_path / "terms.ttl"
    path.write_text(
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        '<urn:x:1> a skos:Concept; skos:prefLabel "ゾルカ"@ja, "zorka"@en; skos:definition "本を直す技法"@ja .',
        encoding="utf-8",
    )
    services.references.add(str(path))
    record = services.explaining.explain("ゾルカ").hypotheses[0].proposal.record
    assert (record.definition, record.definition_from, record.english) == ("本を直す技法", "reference", ("zorka",))
    own = (
        services.explaining.explain("ゾルカ", "ゾルカとは、古い本を修復する技術である。").hypotheses[0].proposal.record
    )
    assert (own.definition_from, own.english) == ("text", ("zorka",))


def test_a_symbol_is_not_filed_as_a_firm_by_its_looks(best):
    assert best("ZKPI", "ZKPI が終わる。").proposal.record.word_class not in ("person", "organization")


def test_a_span_that_points_to_another_sentence_is_no_definition(best):
    proposal = best("ゾルカ", "このような古い本の修復技術をゾルカと呼ぶ。").proposal
    assert proposal.record.stated_definition is None


def test_a_broader_term_is_stored_only_if_something_says_so(best):
    assert best("ゾルカ", "ゾルカなどの抗生物質を投与した。").proposal.record.broader == "抗生物質"
    guessed = best("Zrk2", "Zrk2 遺伝子を調べた。").proposal
    assert guessed.record.broader is None and "broader" in [offer.field for offer in guessed.offers]


def test_a_class_that_rests_on_the_looks_of_a_long_form_or_a_variant_is_not_stored(best):
    spelled_out = best("ZRC", "ゾルカル・ルール・チェック（ZRC）を実行する。").proposal.record
    variant = best("ズーム・イン", "ズーム・インで拡大する。").proposal.record
    assert {spelled_out.word_class, variant.word_class}.isdisjoint({"organization", "person"})


def test_a_short_english_word_is_no_abbreviation(best):
    record = best("音部記号", "音部記号 (clef) を置く。").proposal.record
    assert (record.english, record.abbreviations) == (("clef",), ())


def test_half_of_an_inverted_index_entry_is_not_stored(best):
    assert best("自動書架", "shelves, automatic (自動書架)").proposal.record.english == ()
    assert best("自動書架", "automatic shelves (自動書架)").proposal.record.english == ("automatic shelves",)


def test_the_next_heading_is_no_definition(best):
    assert not best(
        "書架管理マニュアル", "書架管理マニュアル\n5.6 書架を点検する手順"
    ).proposal.record.stated_definition
