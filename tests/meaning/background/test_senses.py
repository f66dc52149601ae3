from assistant.meaning.background.glossary import glossary_values, japanese_head

MEDICINE = "ADの患者では、海馬の神経細胞が脱落し、認知機能が低下してアミロイドが蓄積する。"
SKIN = "ADの患者では、皮膚のバリア機能が低下し、表皮の炎症とかゆみ、アレルギーが続く。"
LIBRARY = "ADの棚には、寄贈された郷土資料と古文書の目録を排架する。"


def test_an_established_term_gets_its_english_from_the_glossary(best):
    record = best("燃料電池").proposal.record
    assert record.english == ("fuel cell",)
    assert ("fuel cell", "background") in [(mark.value, mark.source) for mark in record.provenance]


def test_the_users_english_outranks_it(best):
    assert best("燃料電池", "燃料電池（fuel battery）を使う。").proposal.record.english == ("fuel battery",)


def test_a_definition_is_cited_and_the_users_own_comes_first(best):
    record = best("オートファジー", "細胞はオートファジーでタンパク質をリソソームに運び、分解する。").proposal.record
    assert record.definition_from == "background" and record.definition_source.source and record.definition_source.doc
    own = best("オートファジー", "オートファジーとは、細胞が自分の一部を包んで壊す仕組みである。").proposal.record
    assert (own.definition_from, own.definition) == ("text", "細胞が自分の一部を包んで壊す仕組み")


def test_the_sense_of_an_acronym_follows_the_field(best):
    assert "アルツハイマー" in best("AD", MEDICINE).synonym
    assert "アトピー" in best("AD", SKIN).synonym


def test_a_sense_from_another_field_is_not_offered(explained):
    proposals = [each.proposal for each in explained("AD", LIBRARY).hypotheses]
    said = [value for each in proposals for value in (*each.record.synonyms, *(offer.value for offer in each.offers))]
    assert not any("アルツハイマー" in value or "アトピー" in value for value in said)


def test_an_abbreviation_that_the_text_does_not_use_is_only_offered(best):
    assert "MSC" in [offer.value for offer in best("間葉系幹細胞", "間葉系幹細胞を移植した。").proposal.offers]
    assert "MSC" in best("間葉系幹細胞", "間葉系幹細胞を移植した。MSCは生着した。").proposal.record.abbreviations


def test_lookup_ignores_width_and_case():
    assert glossary_values("ｍｓｃ") == glossary_values("MSC") != ()


def test_an_english_head_has_its_japanese():
    assert japanese_head("Zorka-like receptor 4") == "受容体"


def test_a_loanword_with_middle_dots_has_the_english_of_the_plain_one():
    assert glossary_values("レッド・カーペット") == glossary_values("レッドカーペット") != ()
