import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.knowledge.connection import ConnectionCounts
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.connection.classes import pair_of
from assistant.morphology.connection.counting import count_sentence
from assistant.morphology.connection.doubts import doubts_in
from assistant.morphology.connection.lattice import lattice, words_at
from assistant.morphology.connection.ranking import ranked
from assistant.morphology.connection.segmentation import Policy, Segmentation
from assistant.morphology.connection.table import Thresholds
from assistant.morphology.words import tokenize

EXAMPLE = "それは十分だ。"


def as_verb(text=EXAMPLE):
    verb = next(word for word in words_at(text, 0, 2) if word.pos[5].startswith("連用形"))
    return [verb, *tokenize(text)[1:]]


def counts_of(*golds):
    counts = ConnectionCounts()
    for gold in golds:
        count_sentence(counts, gold, tokenize("".join(word.surface for word in gold)))
    return counts


def cut(text, *terms):
    return "/".join(word.surface for word in Segmentation(Lexicon(map(Entry, terms))).segment(text).words)


def test_the_lattice_has_overlapping_words_and_homographs():
    found = {(word.surface, word.start, word.pos[0]) for word in lattice(EXAMPLE)}
    assert {("それ", 0, "代名詞"), ("それ", 0, "動詞"), ("十分", 3, "形状詞"), ("分", 4, "名詞")} <= found


def test_the_right_pair_beats_every_other_at_its_boundary():
    gold = tokenize(EXAMPLE)
    counts, pronoun, verb = counts_of(gold, gold), pair_of(*gold[:2]), pair_of(*as_verb()[:2])
    assert (counts.wins[pronoun, verb], counts.wins[verb, pronoun]) == (2, 0)
    assert (counts.right[verb], counts.offered[verb], counts.corrections.total()) == (0, 2, 0)


def test_boundaries_next_to_an_unknown_word_are_skipped():
    words = tokenize("本をヌピョラギで探す")
    assert words[2].is_oov
    right = counts_of(words).right
    assert [right[pair_of(*words[at : at + 2])] for at in range(4)] == [1, 0, 0, 1]


def test_counts_are_read_back_as_written(tmp_path):
    counts = counts_of(tokenize(EXAMPLE), tokenize(EXAMPLE), as_verb())
    counts.write(tmp_path)
    for table in ("right", "offered", "wins", "corrections"):
        assert getattr(ConnectionCounts(tmp_path), table) == getattr(counts, table) != {}


def test_the_shipped_table_prefers_the_pronoun_to_the_verb():
    segmentation = Segmentation()
    first, *others = ranked(segmentation.segment(EXAMPLE), segmentation.table)[0].alternatives
    assert first.words[0].pos[0] == "代名詞"
    assert max(other.lead for other in others if other.words[0].pos[0] == "動詞") < -2


@pytest.mark.parametrize(
    ("verbs", "pronouns", "policy", "tag"),
    [
        (10, 0, Policy(), "動詞"),
        (9, 0, Policy(), "代名詞"),
        (12, 2, Policy(), "代名詞"),
        (12, 2, Policy(Thresholds(10, 6)), "動詞"),
        (10, 0, Policy(when="never"), "代名詞"),
    ],
)
def test_sudachi_is_overridden_only_past_both_thresholds(verbs, pronouns, policy, tag):
    counts = counts_of(*[as_verb()] * verbs, *[tokenize(EXAMPLE)] * pronouns)
    assert Segmentation(policy=policy, counts=counts).segment("それは本だ。").words[0].pos[0] == tag


@pytest.mark.parametrize(
    ("term", "text"),
    [
        ("京都府", "東京都府中市に住む"),
        ("京都府", "東京都府中の図書館"),
        ("ログ", "ブログを書く"),
        ("学生協", "大学生協議会に出る"),
        ("自動貸出機", "自動貸出機能を使う"),
        ("NDL", "NDLX9を使う"),
    ],
)
def test_an_entry_that_is_there_by_chance_does_not_fire(term, text):
    assert cut(text, term) == cut(text)


@pytest.mark.parametrize(
    ("term", "text", "expected"),
    [
        ("書誌同定器", "書誌同定器用の資料", "書誌同定器/用/の/資料"),
        ("英語読み", "これを英語読みで書く", "これ/を/英語読み/で/書く"),
        ("ミチゴ", "…ミチゴサーバを使う", "…/ミチゴ/サーバ/を/使う"),
    ],
)
def test_an_entry_that_sudachi_cut_across_wins(term, text, expected):
    assert cut(text, term) == expected


@pytest.mark.parametrize("text", ["物理学者が各項目の操作例をいくつか示す。", "図書館で本を読む。"])
def test_conventions_and_plain_text_raise_no_question(text):
    segmentation = Segmentation()
    assert doubts_in(segmentation.segment(text), segmentation.table) == []


@given(st.lists(st.sampled_from([*"東京都府中ではそれ… ㍿ｶﾞ", "書誌同定器", "用", "\ud800"])).map("".join))
def test_every_reading_joins_up_to_its_text(text):
    entries = Lexicon(map(Entry, ["京都府", "書誌同定器", "はそ", "中株"]))
    segmentation = Segmentation(entries, policy=Policy(Thresholds(1, 1)))
    segmented = segmentation.segment(text)
    assert "".join(word.surface for word in segmented.words) == text
    for site, alternatives, _ in ranked(segmented, segmentation.table):
        assert sum(choice.probability for choice in alternatives) == pytest.approx(1)
        assert {"".join(text[word.start : word.end] for word in choice.words) for choice in alternatives} == {site.text}
