import json
import os
import random
import subprocess
import sys
import threading
import time
from contextlib import closing

import pytest

from assistant.extraction import entry_keys
from assistant.extraction.kinds import variants
from assistant.extraction.spelling import spelling_key
from assistant.model.progress import Cancelled
from assistant.model.records.entry import Entry
from assistant.scanning import analysis as scan_analysis
from assistant.scanning import intake
from assistant.storage import analysis_version
from assistant.workspace.services import Services

NOUNS = [
    "書誌",
    "典拠",
    "蔵書",
    "件名",
    "画像",
    "音声",
    "サーバ",
    "サーバー",
    "同定",
    "点検",
    "認識",
    "保存",
    "ゾルバキン",
]


@pytest.fixture
def write(tmp_path):
    def written(texts, name="documents.jsonl"):
        rows = (json.dumps({"id": f"{name}{at}", "text": text}) + "\n" for at, text in enumerate(texts))
        (tmp_path / name).write_text("".join(rows))
        return str(tmp_path / name)

    return written


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(scan_analysis, "_BATCH", 300)
    monkeypatch.setattr(scan_analysis, "_WORTH_A_PROCESS", 300)


def many(count):
    chance = random.Random(5)
    return ["と".join("".join(chance.sample(NOUNS, 3)) for _ in range(4)) + "を調べた。" for _ in range(count)]


def scanned(services, path, include_tail=False, **options):
    return {
        t.term: t
        for t in services.scanning.found_terms(services.scanning.scan([path], **options).sources, include_tail)
    }


def put(services, entry):
    with services._stores.dictionary.answering("add", entry.term) as draft:
        draft.put(entry)


def test_spellings_of_one_term_are_counted_together(services, write):
    texts = ["サーバ管理とｻｰﾊﾞ管理，サーバ管理．", "サーバー管理を学ぶ。", "ｍｉＲＮＡ解析とmiRNA解析。"]
    terms = scanned(services, write([*texts, "𠮷野文庫の話。", "肺がん検体と肺か\u3099ん検体。"]))
    server = terms["サーバ管理"]
    assert (set(server.spellings), server.count, server.documents) == ({"サーバ管理", "ｻｰﾊﾞ管理", "サーバー管理"}, 4, 2)
    groups = [set(term.spellings) for term in terms.values()]
    assert {"ｍｉＲＮＡ解析", "miRNA解析"} in groups
    assert {"肺がん検体", "肺か\u3099ん検体"} in groups
    assert "𠮷野文庫" in terms


def test_spread_titles_independence_and_specific_words_rank_a_term_higher(services, write):
    texts = [
        "典拠管理の試み\n典拠管理と蔵書点検と新規点検を述べる。",
        "蔵書点検と新規点検と件名付与装置を述べる。",
        "書誌同定をした。",
    ]
    order = list(scanned(services, write(texts), include_tail=True))
    assert order[:2] == ["典拠管理", "蔵書点検"]
    assert order.index("蔵書点検") < min(order.index("新規点検"), order.index("書誌同定"))
    assert order.index("件名付与装置") < order.index("件名付与")


def test_the_tail_follows_the_listed_terms(services, write):
    sources = services.scanning.scan([write(many(20))]).sources
    listed, everything = (
        services.scanning.found_terms(sources),
        services.scanning.found_terms(sources, include_tail=True),
    )
    assert everything[: len(listed)] == listed != everything
    assert [term.score for term in everything] == sorted((term.score for term in everything), reverse=True)


def test_answers_take_effect_without_the_file(services, write):
    path = write(["ゾルバキンとゾルバキン製剤と蔵書点検を調べた。"])
    sources = services.scanning.scan([path]).sources
    os.remove(path)  # noqa: PTH107

    def kinds():
        return {term.term: term.kind for term in services.scanning.found_terms(sources)}

    before = kinds()
    assert before == {"ゾルバキン": 3, "ゾルバキン製剤": 3, "蔵書点検": 2}
    put(services, Entry("ゾルバキン"))
    put(services, Entry("蔵書点検", "rejected"))
    assert kinds() == {"ゾルバキン製剤": 2}
    with services._stores.dictionary.answering("delete", "both") as draft:
        draft.remove(Entry("ゾルバキン"))
        draft.remove(Entry("蔵書点検"))
    assert kinds() == before


def test_slips_and_variants_of_entries_come_out_of_the_tail(services, write):
    put(services, Entry("機関リポジトリ"))
    put(services, Entry("サーバ管理"))
    terms = scanned(services, write(["期間リポジトリ運用とサーバー管理技法を述べる。"]))
    assert (terms["期間リポジトリ"].kind, terms["期間リポジトリ"].slip_of) == (1, "機関リポジトリ")
    assert (terms["サーバー管理"].kind, terms["サーバー管理"].slip_of) == (1, None)


def test_a_known_abbreviation_with_a_new_meaning_is_kind_0(services, write):
    path = write(["ワールドワイドウェブ（WWW）で機関リポジトリ（IR）を探した。"])
    put(services, Entry("WWW", synonyms=("世界気象監視計画",)))
    assert {name for name, term in scanned(services, path).items() if term.kind == 0} == {"WWW", "IR"}
    put(services, Entry("WWW", sense=2, synonyms=("ワールドワイドウェブ",)))
    assert "WWW" not in scanned(services, path)


def test_only_documents_never_seen_count_towards_promotion(services, write):
    texts = [f"{place}の書誌同定器を試した。" for place in ("東", "西", "南", "北")]
    services.scanning.scan([write(texts[:1])])
    put(services, Entry("書誌同定器"))
    put(services, Entry("京都府"))
    result = services.scanning.scan([write([*texts[:3], texts[1], "東京都府中市に行く。"], "copy.jsonl")])
    assert (result.documents, result.new_documents, result.uses, result.promoted) == (5, 3, 1, ())
    assert services.scanning.scan([write(texts[:3])]).new_documents == 0
    assert [entry.term for entry in services.scanning.scan([write(texts)]).promoted] == ["書誌同定器"]


def test_a_changed_file_replaces_its_documents(services, write):
    services.scanning.scan(
        [write(["典拠管理を学ぶ。"], "other.jsonl"), write(["蔵書点検をした。", "典拠管理を学ぶ。", "書誌同定だ。"])],
    )
    assert set(scanned(services, write(["書誌同定だ。", "件名付与をした。"]))) == {"書誌同定", "件名付与"}
    assert [services._stores.collection.document_count(text) for text in ("蔵書点検", "典拠管理")] == [0, 1]
    services.scanning.scan([write([])])
    assert services._stores.collection.document_count("書誌同定") == 0


def test_a_long_document_counts_once_and_a_copy_counts_again(services, write, small_batches):
    term = scanned(services, write(["蔵書点検をした。" * 600, "蔵書点検だ。", "蔵書点検だ。"]), jobs=1)["蔵書点検"]
    assert (term.count, term.documents) == (602, 3)


def test_results_depend_neither_on_processes_nor_on_batches(services, write, tmp_path, request):
    path = write(many(60))
    expected = list(scanned(services, path, True, jobs=1).values())
    request.getfixturevalue("small_batches")
    with closing(Services(tmp_path / "other")) as other:
        found = []
        thread = threading.Thread(target=lambda: found.extend(scanned(other, path, True, jobs=2).values()))
        thread.start()
        thread.join()
    assert found == expected


def test_a_cancelled_scan_goes_on_where_it_stopped(services, write, tmp_path, small_batches):
    path, totals = write(many(40)), []

    def cancel(stage, done, total):
        if stage.en == "Analysing" and not done:
            totals.append(total)
        if stage.en == "Analysing" and done and len(totals) == 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        services.scanning.scan([path], jobs=1, progress=cancel)
    resumed = scanned(services, path, True, jobs=1, progress=cancel)
    assert 0 < totals[1] < totals[0]
    with closing(Services(tmp_path / "other")) as other:
        assert resumed == scanned(other, path, True, jobs=1)


def test_a_scan_killed_midway_leaves_a_workspace_that_goes_on(services, write, tmp_path):
    path = write(many(150))
    script = f"""if True:
        import sys
        from assistant.workspace.services import Services
        from assistant.scanning import analysis as scan_analysis
        scan_analysis._BATCH = 200
        report = lambda stage, done, total: print(stage.en, flush=True) if done and total else None
        Services().scanning.scan([{path!r}], progress=report)"""
    for pause in (0, 0.013):
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
            assert process.stdout.readline()
            time.sleep(pause)
            process.kill()
    with closing(Services(tmp_path / "other")) as other:
        assert scanned(services, path, True) == scanned(other, path, True)
        assert services._stores.collection.document_count("書誌") == other._stores.collection.document_count("書誌")


def test_a_scan_that_is_writing_holds_up_neither_readers_nor_answers(services, write):
    sources = services.scanning.scan([write(["蔵書点検と書誌同定をした。"])]).sources
    with closing(Services()) as scanner, scanner._stores.collection.file.writing():
        put(services, Entry("蔵書点検"))
        assert [term.term for term in services.scanning.found_terms(sources)] == ["書誌同定"]
        assert services._stores.collection.document_count("書誌同定") == 1


def test_a_new_release_analyses_the_stored_text_again(services, write, monkeypatch):
    first, second = (
        services.scanning.scan([write([f"{name}をした。"], name + ".jsonl")]) for name in ("蔵書点検", "書誌同定")
    )
    before = services.scanning.found_terms(first.sources)
    monkeypatch.setattr(analysis_version, "_ANALYSIS", -1)
    assert services.scanning.found_terms(first.sources) == before
    assert [services._stores.collection.document_count(text) for text in ("蔵書点検", "書誌同定")] == [1, 1]
    assert [term.term for term in services.scanning.found_terms(second.sources)] == ["書誌同定"]


def test_what_is_analysed_during_the_reading_counts_once(services, write, small_batches, monkeypatch, tmp_path):
    monkeypatch.setattr(intake, "_STORED_AT_ONCE", 3000)
    path = write(many(80))
    with closing(Services(tmp_path / "alone")) as alone:
        assert scanned(services, path, True, jobs=2) == scanned(alone, path, True, jobs=1)


def test_a_queue_is_shown_while_a_scan_is_writing(services, write):
    sources = services.scanning.scan([write(["書誌同定サーバを調べた。"])]).sources
    with services._stores.dictionary.answering("add", "") as draft:
        draft.put(Entry("書誌同定サーバー"))
    with closing(Services(services.folder)) as other, other._stores.collection.file.writing():
        assert [term.kind for term in services.scanning.found_terms(sources)] == [1]


def test_a_review_is_resumed_without_the_analysers(services, write):
    session = services.review.open_session(services.scanning.scan([write(many(5))]).sources)
    with services._stores.dictionary.answering("add", "") as draft:
        draft.put(Entry("典拠点検"))
    first = services.scanning.found_terms(session.sources)[0]
    program = """if True:
        import sys
        import assistant.tui.app
        from assistant.workspace.services import Services
        opened = Services(sys.argv[1])
        print(ascii(opened.review.start(opened.review.find_session()).terms[0].term))
        heavy = "sqlite_utils assistant.extraction.extractor assistant.meaning.explain assistant.syntax.parser"
        print(*sorted(sys.modules.keys() & heavy.split()))"""
    done = subprocess.run([sys.executable, "-c", program, services.folder], capture_output=True, check=True, text=True)
    assert done.stdout.split() == [ascii(first.term)]


def only_the_query(text):
    assert text == "書誌7型サーバ"
    return spelling_key(text)


def test_the_keys_of_a_large_dictionary_are_worked_out_once(services, monkeypatch):
    with services._stores.dictionary.answering("import", "") as draft:
        for number in range(600):
            draft.put(Entry(f"書誌{number}型サーバー"))
    services.scanning.prepare_entries()
    assert len(services._stores.collection.analysis.entry_forms()) == 600
    monkeypatch.setattr(entry_keys, "spelling_key", pytest.fail)
    monkeypatch.setattr(variants, "_ENTRY_SPELLINGS", variants._EntrySpellings())
    with closing(Services(services.folder)) as later:
        lexicon = later._stores.dictionary.lexicon()
        entry_keys.recall_spelling_keys(later._stores.collection, lexicon)
        monkeypatch.setattr(variants, "spelling_key", only_the_query)
        assert variants.known_form("書誌7型サーバ", lexicon) == "書誌7型サーバー"


def test_an_entry_added_after_the_keys_were_kept_is_found_beside_them(services, monkeypatch):
    dictionary = services._stores.dictionary
    with dictionary.answering("import", "") as draft:
        for number in range(600):
            draft.put(Entry(f"書誌{number}型サーバー"))
    services.scanning.prepare_entries()
    with dictionary.answering("add", "") as draft:
        draft.put(Entry("典拠サーバー"))
    monkeypatch.setattr(variants, "_ENTRY_SPELLINGS", variants._EntrySpellings())
    entry_keys.recall_spelling_keys(services._stores.collection, lexicon := dictionary.lexicon())
    assert variants.known_form("典拠サーバ", lexicon) == "典拠サーバー"
    assert variants.known_form("書誌599型サーバ", lexicon) == "書誌599型サーバー"
