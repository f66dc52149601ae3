from assistant.model.records.entry import Entry

SENSES = (
    Entry("ZR", definition="図書の貸出を予約する仕組み", word_class="artifact"),
    Entry("ZR", sense=2, definition="肝臓の酵素の一つ", word_class="substance"),
)


def test_a_variant_has_the_known_word_as_its_synonym(explained):
    explanation = explained(
        "機関レポジトリー", "", Entry("機関レポジトリ", word_class="artifact", broader="リポジトリ")
    )
    best = explanation.hypotheses[0]
    assert (explanation.kind, best.synonym, best.broader) == (1, "機関レポジトリ", "リポジトリ")
    assert best.score >= 0.9


def test_an_entry_shows_its_senses_and_nothing_else(explained):
    explanation = explained("ZR", "", *SENSES)
    assert explanation.kind is None
    assert [each.paraphrase for each in explanation.hypotheses] == [entry.definition for entry in SENSES]


def test_the_sense_that_the_sentence_fits_comes_first(best):
    hypothesis = best("ZR", "肝臓でZRが働く。", *SENSES)
    assert hypothesis.word_class == "substance"
    assert hypothesis.evidence[-1].sentence.text == "肝臓でZRが働く。"


def test_senses_without_definitions_stay_apart(explained):
    senses = (Entry("ゾルカ", word_class="place"), Entry("ゾルカ", sense=2, word_class="time"))
    assert len(explained("ゾルカ", "", *senses).hypotheses) == 2


def test_an_entry_that_nobody_checked_is_not_sure(best):
    assert best("ゾルカ", "", Entry("ゾルカ", origin="inferred", definition="本を直す技術")).score < 0.9


def test_a_new_sense_comes_before_the_stored_one(explained):
    entry = Entry("ZR", synonyms=("全文検索",), definition="全文検索の略")
    explanation = explained("ZR", "座席予約（ZR）を導入した。", entry)
    assert explanation.kind == 0
    assert [each.synonym for each in explanation.hypotheses] == ["座席予約", "全文検索"]


def test_a_word_used_against_its_class_is_a_new_sense(explained):
    explanation = explained("クジラ", "クジラというソフトウェアを開発した。")
    assert explanation.kind == 0
    assert (explanation.hypotheses[0].word_class, explanation.hypotheses[0].broader) == ("artifact", "ソフトウェア")
    assert "organism" in [each.word_class for each in explanation.hypotheses]


def test_a_word_of_the_system_dictionary_is_explained(explained):
    explanation = explained("りんご")
    assert explanation.kind is None
    assert explanation.hypotheses[0].evidence
