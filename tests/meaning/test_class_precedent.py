from dataclasses import replace

from assistant.model.records.entry import Entry

IMAGES = Entry("画像解析", word_class="concept", category="method", broader="情報処理技術")


def test_class_and_broader_term_follow_an_answer_and_say_why(best):
    hypothesis = best("動画解析", "", IMAGES)
    assert (hypothesis.word_class, hypothesis.broader) == ("concept", "情報処理技術")
    assert any("画像解析" in evidence.reason.en for evidence in hypothesis.evidence)


def test_only_entries_that_a_person_vouches_for_are_precedent(explained):
    alone = explained("動画解析").hypotheses
    assert explained("動画解析", "", replace(IMAGES, origin="inferred")).hypotheses == alone
    assert explained("動画解析", "", replace(IMAGES, status="rejected")).hypotheses == alone
    promoted = replace(IMAGES, origin="inferred", status="regular")
    assert explained("動画解析", "", promoted).hypotheses[0].word_class == "concept"


def test_a_broader_term_that_belongs_to_the_modifier_does_not_carry_over(best):
    assert best("血液解析", "", replace(IMAGES, broader="画像工学")).broader == "解析"


def test_one_sense_of_a_head_does_not_crowd_out_the_other(best):
    assert best("書誌照合法", "", Entry("古文書保存法", word_class="artifact", category="law")).word_class == "concept"


def test_a_confirmed_entry_is_an_element_of_longer_terms(best):
    hypothesis = best("小型ゾルカ", "", Entry("ゾルカ", word_class="organism"))
    assert (hypothesis.word_class, hypothesis.broader) == ("organism", "ゾルカ")


def test_an_agreeing_answer_raises_the_score(best):
    assert best("動画解析", "", Entry("画像解析", word_class="activity")).score > best("動画解析").score
