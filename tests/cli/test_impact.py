import json

import pytest

from assistant.model.records.entry import Entry
from tests.exchange.consumers import real_lucene

TEXTS = [
    "肺高血圧症の患者を診る。",
    "体外式膜型人工肺（ECMO）を使う。",
    "ECMOを導入した。",
    "ECMOから離脱した。",
    "東京都府中市のサーバー管理を任された。",
    "プロジェクションマッピングを見る。",
    "書籍の目録を作る。日本語教育を学ぶ。",
]
CARELESS = "肺高血圧症,肺高血圧症,ハイコウケツアツショウ,カスタム名詞\n京都府,京都府,キョウトフ,カスタム名詞\n管理を,管理を,カンリヲ,名詞\n"
RULES = "体外式膜型人工肺,ECMO\n目録 => カタログ\n"


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def text(file):
    return file("text.jsonl", "".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(TEXTS)))


def by_query(result):
    return {row["query"]: row for row in result.rows if row["type"] == "query"}


@pytest.mark.parametrize("match", ["phrase", "all"])
def test_the_hits_before_and_after_are_lucenes(michigo, text, file, match):
    queries = ["肺高血圧", "高血圧", "ecmo", "体外式膜型人工肺", "ECMO 導入", "管理", "府中", "目録", "患者", "。"]
    tried = ("--try", file("rows.txt", CARELESS), "--try", file("synonyms.txt", RULES))
    found = by_query(
        michigo("impact", text, "--queries", file("log", "\n".join(queries)), *tried, "--match", match, "--json")
    )
    before, after = (
        real_lucene().search(TEXTS, queries, *files)[match] for files in ((), (CARELESS.encode(), RULES.encode()))
    )
    for query in queries:
        old, new, row = set(before[query]), set(after[query]), found[query]
        assert (row["before"], set(row["gained"]), {*row["lost"], *row["dropped"]}) == (len(old), new - old, old - new)
    assert [found[query]["entries"] for query in ("肺高血圧", "目録", "患者")] == [["肺高血圧症"], ["カタログ"], []]


def test_without_a_log_losses_are_found_by_drawn_queries_and_fail_on_request(michigo, text, file):
    tried = ("--try", file("rows.txt", CARELESS))
    assert michigo("impact", text, *tried).status == 0
    result = michigo("impact", text, *tried, "--fail")
    assert result.status == 1 and "reindex" in result.out
    assert ["肺高血圧", "1", "0", "肺高血圧症", "0"] in [line.split() for line in result.out.splitlines()]


def test_the_export_gains_and_the_diff_says_whether_to_reload_or_reindex(michigo, text, tmp_path):
    def summary():
        return michigo("impact", "--deployed", rows, "--deployed", synonyms, "--json", "--fail").rows

    assert "scan them" in michigo("impact").err
    michigo("scan", text)
    michigo("dict", "add", "肺高血圧症")
    rows, synonyms = tmp_path / "rows", tmp_path / "synonyms"
    michigo("export", "kuromoji", "-o", rows)
    michigo("export", "solr-synonyms", "-o", synonyms)
    assert summary()[-1]["action"] == "none"
    michigo("dict", "add", "体外式膜型人工肺", "--synonym", "ECMO")
    query, change, last = summary()
    assert (query["query"], query["before"], query["after"], query["entries"]) == (
        "体外式膜型人工肺",
        1,
        3,
        ["体外式膜型人工肺"],
    )
    assert (change["file"], change["change"], last["action"]) == ("synonyms", "added", "reload")
    michigo("dict", "add", "プロジェクションマッピング")
    assert (summary()[-1]["action"], summary()[-1]["recut"]) == ("reindex", 1)


@pytest.mark.parametrize(("engine", "lost"), [("mecab", [0]), ("lindera", []), ("sudachi", [])])
def test_each_engine_is_tried_with_its_own_export(michigo, text, file, engine, lost):
    michigo("dict", "add", "肺高血圧症")
    result = michigo("impact", text, "--engine", engine, "--queries", file("log", "血圧"), "--json")
    assert (by_query(result)["血圧"]["before"], by_query(result)["血圧"]["lost"]) == (1, lost)


def test_queries_without_hits_lead_to_proposals_in_the_queue(michigo, services, text, file):
    log = file("log", "サーバ管理\nブック\nマッピング\nもくろく\n宇宙船\nECM\n患者\n")
    assert "no session" in michigo("impact", text, "--queries", log, "--propose").err
    michigo("scan", text)
    found = by_query(michigo("impact", "--queries", log, "--propose", "--json"))
    assert {query: (p := row["proposal"]) and (p["kind"], p["term"]) for query, row in found.items()} == {
        "サーバ管理": ("variant", "サーバー管理"),
        "もくろく": ("variant", "目録"),
        "ブック": ("synonym", "書籍"),
        "マッピング": ("term", "マッピング"),
        "宇宙船": None,
        "ECM": None,
        "患者": None,
    }
    assert services.history.latest(1)[0].action == "propose"


def test_the_order_for_search_has_only_terms_that_would_help(services, text):
    terms = services.scanning.found_terms(services.scanning.scan([str(text)], jobs=1).sources, include_tail=True)
    order = {name: reason.en for name, reason in services.engines.search_order(terms).items()}
    assert next(iter(order.items())) == ("体外式膜型人工肺", "With ECMO, its hits would go from 1 to 3")
    assert "日本語教育" not in order


def test_files_of_the_wrong_kind_are_refused(michigo, text, file):
    rows = file("rows.txt", CARELESS)
    assert "for sudachi" in michigo("impact", text, "--engine", "sudachi", "--try", rows).err
    assert "line 2" in michigo("impact", text, "--try", file("bad.txt", "甲,乙\n甲 => 乙 => 丙\n")).err
    assert michigo("impact", text, "--try", rows, "--propose").status == 2


def test_dict_check_fails_on_request(michigo, stores):
    assert michigo("dict", "check", "--fail").status == 0
    with stores.dictionary.answering("add", "") as draft:
        draft.put(Entry("サーバー室"))
        draft.put(Entry("サーバ室"))
    assert [michigo("dict", "check", *flags).status for flags in ((), ("--fail",), ("--fail", "--json"))] == [0, 1, 1]
