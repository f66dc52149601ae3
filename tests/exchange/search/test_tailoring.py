from concurrent.futures import ThreadPoolExecutor

import pytest

from assistant.exchange.search.analysers import SudachiAnalyser
from assistant.exchange.search.tailoring import tailored
from assistant.model.records.entry import Entry
from assistant.model.records.values import Provenance
from assistant.morphology.user_dictionary import compiled
from tests.exchange.consumers import real_lucene

TEXTS = [
    "音声自動認識の精度を測る。",
    "肺高血圧症の患者を診る。",
    "画像解析で調べる。",
    "学術雑誌論文を集める。",
    "HMGB1とAMPKを測る。",
    "体外式膜型人工肺を使う。",
    "ECMOを導入した。",
    "バナナを売る。",
    "メロンを売る。",
    "果物を売る。",
    "東京都府中市に住む。",
    "外国人参政権を論じる。",
    "プロジェクションマッピングを見る。",
    "ﾌﾟﾛｼﾞｪｸｼｮﾝﾏｯﾋﾟﾝｸﾞを作る。",
    "AM放送を聴く。",
    "積層造形で作る。",
]
ENTRIES = [
    Entry("音声自動認識"),
    Entry("肺高血圧症", tree=("肺", "高血圧症")),
    Entry("画像解析", origin="imported", synonyms=("イメージ解析",)),
    Entry("学術雑誌", tree=("学術", "雑誌")),
    Entry("学術雑誌論文", tree=("学術雑誌", "論文")),
    Entry("HMGB1"),
    Entry("AM"),
    Entry("京都府"),
    Entry("体外式膜型人工肺", synonyms=("ＥＣＭＯ",)),
    Entry("果物", synonyms=("バナナ", "メロン"), one_way=("バナナ", "メロン")),
    Entry("外国人参政権", reading="ガイコクジン サンセイケン"),
    Entry("プロジェクションマッピング"),
    Entry("積層造形", synonyms=("AM",)),
]
FOUND = {
    "認識": {0},
    "肺高血圧": {1},
    "画像": {2},
    "イメージ解析": {2},
    "学術雑誌論文": {3},
    "雑誌論文": {3},
    "hmgb1": {4},
    "ＨＭＧＢ１": {4},
    "AMPK": {4},
    "ＥＣＭＯ": {5, 6},
    "体外式膜型人工肺": {5, 6},
    "バナナ": {7, 9},
    "果物": {9},
    "府中": {10},
    "参政権": {11},
    "人参": set(),
    "マッピング": {12, 13},
    "プロジェクションマッピング": {12, 13},
    "AM": {14, 15},
    "積層造形": {15},
}


def reasons(written):
    return {problem.term: problem.message.en for problem in written.problems if problem.omitted}


def rows(written):
    return [line.split(",")[1] for line in written.content.decode().splitlines() if not line.startswith("#")]


@pytest.mark.parametrize("texts", [TEXTS, []])
def test_in_lucene_no_query_loses_and_wrong_cuts_come_right(texts):
    files = (tailored(name, ENTRIES, lambda: texts).content for name in ("kuromoji", "solr-synonyms"))
    for hits in real_lucene().search(TEXTS, list(FOUND), *files).values():
        assert {query: set(found) for query, found in hits.items()} == FOUND


def test_each_entry_without_a_row_is_named_with_the_reason():
    written = tailored("kuromoji", ENTRIES, lambda: TEXTS)
    why = reasons(written)
    assert written.entries == len(ENTRIES) - len(why) == 2
    assert "needs no row" in why["HMGB1"] and "group of synonyms" in why["画像解析"]


def test_a_broken_word_is_joined_for_every_compound_that_has_it():
    written = tailored("kuromoji", [Entry("クラウド基盤"), Entry("クラウド蔵書目録")], tuple)
    assert (rows(written), written.entries) == (["クラウド"], 2)


def test_a_loanword_is_joined_only_if_its_pieces_are_no_words_of_their_own():
    entries = [Entry(term) for term in ("オートファジー", "シングルセル", "ナノスケール")]
    assert rows(tailored("kuromoji", entries, tuple)) == ["オートファジー"]


def test_a_phrase_that_overlaps_a_mended_term_gets_a_row_too():
    texts = ["ライブイメージングを行う。", "系とライブイメージングシステム、その他"]
    assert rows(tailored("kuromoji", [Entry("ライブイメージング")], lambda: texts))[:2] == [
        "ライブ イメージング",
        "イメージング システム",
    ]


def test_a_short_row_needs_text_and_is_refused_if_it_would_lose_a_query():
    entries = [Entry("液滴衝突")]
    assert "too short" in reasons(tailored("kuromoji", entries, tuple))["液滴衝突"]
    assert rows(tailored("kuromoji", entries, lambda: ["液滴衝突を見る。"])) == ["液滴"]
    refused = tailored("kuromoji", entries, lambda: ["液滴衝突を見る。", "薬液滴定を行う。"])
    assert rows(refused) == [] and "would miss" in reasons(refused)["液滴衝突"]


def test_all_rows_are_still_split_as_finely_as_a_query():
    written = tailored("kuromoji", ENTRIES[:2], tuple, all_rows=True)
    assert rows(written) == ["音声 自動 認識", "肺 高 血圧 症"]


def test_formats_that_cannot_split_write_only_words_for_search():
    entries = [Entry("音声自動認識"), Entry("クラウド")]
    assert tailored("lindera", entries, tuple).content.decode() == "クラウド,カスタム名詞,*\n"
    every = tailored("mecab", entries, tuple)
    assert every.entries == 2 and [problem.term for problem in every.problems] == ["音声自動認識"]
    assert tailored("mecab", entries, tuple, all_rows=False).entries == 1


def test_only_approved_synonyms_ship_and_mangled_ones_do_not():
    marks = (Provenance("synonyms", "活動", "text"), Provenance("synonyms", "読書会", "user", "司書"))
    entries = [
        Entry("地域読書活動", "regular", id="c1", synonyms=("活動", "読書会"), provenance=marks),
        Entry("シープラスプラス", synonyms=("C++",)),
    ]
    written = tailored("solr-synonyms", entries, tuple)
    assert written.content.decode().splitlines()[1:] == ["地域読書活動,読書会"]
    assert "approved" in reasons(written)["活動"] and "symbols" in reasons(written)["C++"]


def test_sudachi_finds_the_parts_and_its_rows_name_the_synonym_groups():
    entries = [Entry("音声自動認識", id="c1", synonyms=("ASR",)), ENTRIES[1], *ENTRIES[5:8]]
    written, plain = tailored("sudachi", entries, tuple), SudachiAnalyser()
    group = int(tailored("sudachi-synonyms", entries, tuple).content.split(b",")[0])
    with compiled(written.content) as sudachi:
        assert sudachi.tokens("音声自動認識")[0][1:] == (6, "音声自動認識", "", False, True, (group,))
        for text in (*TEXTS, "hmgb1", "ＨＭＧＢ１"):
            assert SudachiAnalyser(sudachi).terms(text) == plain.terms(text)


def test_sudachi_leaves_out_a_row_that_loses_a_query_on_the_text():
    entries = [Entry("書誌同定器"), Entry("外国人参", parts=("外国", "人参")), Entry("サーバ")]
    why = reasons(tailored("sudachi", entries, lambda: ["外国人参加者を数える。外国人参拝も多い。書誌同定器を使う。"]))
    assert why.keys() == {"外国人参", "サーバ"} and "would miss" in why["外国人参"]


def test_a_group_keeps_its_number_whatever_else_changes():
    def number(entries, name):
        lines = tailored("sudachi-synonyms", entries, tuple).content.decode().splitlines()
        return next(line.split(",")[0] for line in lines if name in line)

    kept, other = Entry("書架", id="c1", synonyms=("本棚",)), Entry("OPAC", id="c2", synonyms=("蔵書検索",))
    assert number([kept], "本棚") == number([other, Entry("書棚", id="c1", synonyms=("本棚",))], "本棚")
    assert number([other, kept], "本棚") != number([other, kept], "蔵書検索")


def test_two_threads_export_for_sudachi_at_once(services):
    with services._stores.dictionary.answering("add", "") as draft:
        for number in range(400):
            draft.put(Entry(f"Ⅲ型書誌同定器{number}号"))
    with ThreadPoolExecutor(4) as pool:
        contents = set(pool.map(lambda _: services.exchange.export("sudachi", None).content, range(4)))
    assert len(contents) == 1 and contents.pop().count(b"\n") >= 400
