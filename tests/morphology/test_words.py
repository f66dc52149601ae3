import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.words import is_system_word, lookup, tokenize


def surfaces(text, *entries):
    return [word.surface for word in tokenize(text, Lexicon(entries))]


@pytest.mark.parametrize("text", ["図書館の本" * 4000, "㍿" * 6000, "\ufdfa" * 4000, "待つ…そして…", "a\ud800b", ""])
def test_awkward_text_is_analysed_whole(text):
    words = tokenize(text)
    assert "".join(word.surface for word in words) == text
    assert all(word.surface and text[word.start : word.end] == word.surface for word in words)


@given(st.text())
def test_words_join_up_to_any_text(text):
    assert "".join(surfaces(text, Entry("ab"), Entry("0"))) == text


def test_an_entry_is_one_word_with_its_reading_and_class():
    entry = Entry("書誌同定器", reading="ショシドウテイキ", word_class="artifact")
    word = tokenize("新しい書誌同定器を使う", Lexicon([Entry("書誌同定"), entry]))[1]
    assert (word.surface, word.start, word.reading, word.entry) == ("書誌同定器", 3, "ショシドウテイキ", entry)


def test_an_entry_does_not_fire_across_word_bounds():
    assert "京都府" not in surfaces("東京都府中市に住む", Entry("京都府"))


def test_an_entry_matches_any_width_and_listed_spelling():
    entry = Entry("DNA解析装置", spellings=("DNA解析そうち",))
    assert surfaces("ＤＮＡ解析装置とdna解析そうち", entry) == ["ＤＮＡ解析装置", "と", "dna解析そうち"]


def test_a_rejection_joins_nothing():
    assert surfaces("書誌同定", Entry("書誌同定", "rejected")) == ["書誌", "同定"]


def test_lookup_finds_system_words_only():
    assert lookup("図書館")[0].reading == "トショカン"
    assert not is_system_word("書誌同定器")
    assert not is_system_word("あ" * 70_000)
