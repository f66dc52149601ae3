import pytest

from assistant.extraction.spelling import spelling_key
from assistant.meaning.explain import explain
from assistant.model.collection import SmallCollection
from assistant.model.document import Document
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.lookalike_kana import with_katakana
from assistant.review.terms.bounds import other_bounds


def scanned(services, tmp_path, text):
    (tmp_path / "text.txt").write_text(text, encoding="utf-8")
    sources = services.scanning.scan([str(tmp_path / "text.txt")], jobs=1).sources
    return {term.term: set(term.spellings) for term in services.scanning.found_terms(sources, include_tail=True)}


def offered(term, text="", entries=()):
    proposal = explain(term, SmallCollection([Document("d", text)]), Lexicon(entries)).hypotheses[0].proposal
    assert not proposal.record.spellings
    return [offer.value for offer in proposal.offers if offer.field == "spellings"]


def test_a_prefix_that_sudachi_takes_for_a_pronoun_belongs_to_the_term(services, tmp_path):
    text = "予混合火炎を観察した。予混合火炎の速度を測る。"
    assert "予混合火炎" in scanned(services, tmp_path, text)
    assert "予混合火炎" in dict(other_bounds("混合火炎", [text]))


@pytest.mark.parametrize(("meant", "typed"), [("ブルベ肌", "ブルべ肌"), ("ポリペプチド鎖", "ポリぺプチド鎖")])
def test_hiragana_typed_for_their_lookalikes_are_another_spelling(services, tmp_path, meant, typed):
    found = scanned(services, tmp_path, f"{meant}を調べた。{meant}が多い。{typed}について述べる。")
    assert found[meant] == {meant, typed}


@pytest.mark.parametrize("text", ["サーバへアクセスする", "従来に比べコストが低い", "くらべデータ"])
def test_a_particle_or_a_verbs_ending_stays_hiragana(text):
    assert with_katakana(text) == text


@pytest.mark.parametrize(
    ("one", "other"), [("抑え金具", "押さえ金具"), ("統一協会", "統一教会"), ("張り紙広告", "貼り紙広告")]
)
def test_other_kanji_with_the_same_sound_are_offered_and_not_merged(one, other):
    text = f"{one}の話と、{other}の話。"
    assert spelling_key(one) != spelling_key(other)
    assert (offered(one, text), offered(other, text)) == ([other], [one])
    assert offered(one, f"{one}の話。") == []


def test_okurigana_alone_still_make_one_term():
    assert spelling_key("押え金具") == spelling_key("押さえ金具")


def test_a_homophone_of_one_kanji_is_no_variant():
    assert offered("肝細胞移植", "肝細胞移植と幹細胞移植。", [Entry("幹細胞移植")]) == []
