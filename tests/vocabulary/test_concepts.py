"""Merging, splitting, renaming, and the relations between entries."""

import json
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.fields import with_value
from assistant.model.records.provenance import provenance_of
from assistant.model.records.values import Citation, HeadingLink, Notation
from assistant.model.text import fold
from assistant.morphology.words import tokenize
from assistant.workspace.services import Services


@pytest.fixture
def records(services):
    return services.records


@pytest.fixture
def teachers(records):
    records.add(Entry("日本語教師", reading="ニホンゴ キョウシ", broader="教師", definition="日本語を教える人"))
    other = Entry(
        "日本語教員", reading="ニホンゴ キョウイン", broader="教員", related=("日本語学校",), english=("teacher",)
    )
    records.add(with_value(other, "notations", Notation("810.7"), "reference"))
    records.add(Entry("登録日本語教員", broader="日本語教員"))
    return records.find("日本語教師"), records.find("日本語教員")


def terms(records):
    return [entry.term for entry in records.search()]


def test_a_merge_makes_one_concept_and_references_follow(records, teachers):
    concept = records.merge(teachers[0], teachers[1:]).entry
    assert terms(records) == ["日本語教師", "登録日本語教員"]
    assert (concept.id, concept.synonyms, concept.english) == (teachers[0].id, ("日本語教員", "teacher"), ("teacher",))
    assert (concept.broader_terms, concept.related) == (("教師", "教員"), ("日本語学校",))
    assert concept.label_readings == (("日本語教員", "ニホンゴ キョウイン"),)
    assert provenance_of(concept, "notations", "810.7").source == "reference"
    assert records.find("登録日本語教員").broader == "日本語教師"
    assert records.find("日本語教員") == concept


@pytest.mark.parametrize("way", ["undo", "split"])
def test_a_merge_is_taken_back_whole(services, records, teachers, way):
    before = records.search()
    concept = records.merge(teachers[0], teachers[1:]).entry
    services.history.undo() if way == "undo" else records.split(concept, "日本語教員")
    assert records.search() == before
    assert [entry.id for entry in records.search()] == [entry.id for entry in before]


def test_a_split_keeps_what_was_edited_since_the_merge(services, records, teachers):
    merge = records.merge(teachers[0], teachers[1:])
    records.edit(merge.entry, scope_note="資格を問わない")
    with pytest.raises(MichigoError, match="later answer"):
        services.history.undo(merge.answer)
    concept, apart = records.split(merge.entry, "日本語教員").entries
    assert (concept.scope_note.text, concept.synonyms, apart) == ("資格を問わない", (), teachers[1])


def test_a_second_definition_survives_a_merge_as_the_scope_note(records):
    first, second = (records.add(Entry(term, definition=f"{term}の説明")).entry for term in ("排架", "配架"))
    concept = records.merge(first, [second]).entry
    assert (concept.definition, concept.scope_note.text) == ("排架の説明", "配架の説明")


def test_naming_an_entry_as_a_synonym_merges_into_it(records):
    records.add(Entry("日本語教師"))
    stored = records.answer([Entry("日本語教員", synonyms=("日本語教師",), reading="ニホンゴキョウイン")])
    assert (stored.entry.term, stored.entry.synonyms, stored.merged) == ("日本語教師", ("日本語教員",), ("日本語教員",))
    assert (terms(records), stored.entry.reading) == (["日本語教師"], None)


def test_an_answer_about_a_synonym_goes_to_its_concept(records):
    records.add(Entry("日本語教師", synonyms=("日本語教員",), word_class="person"))
    assert records.add(Entry("日本語教員", broader="教員")).entry.broader == "教員"
    assert records.add(Entry("日本語教員", word_class="place")).entry.rival.word_class == "place"
    assert terms(records) == ["日本語教師"]


def test_an_abbreviation_with_another_meaning_stays_apart(records):
    records.add(Entry("IR", synonyms=("情報検索",)))
    records.add(Entry("機関リポジトリ", abbreviations=("IR",)))
    records.add(Entry("AKI"))
    records.add(Entry("急性腎障害", abbreviations=("AKI",)))
    assert terms(records) == ["IR", "急性腎障害", "機関リポジトリ"]


def test_a_one_way_synonym_keeps_its_own_entry(records):
    records.add(Entry("バナナ"))
    assert records.add(Entry("果物", one_way=("バナナ",))).entry.synonyms == ("バナナ",)
    assert terms(records) == ["バナナ", "果物"]


def test_every_label_is_known_to_scan_and_the_overlay(services, stores, tmp_path):
    (path := tmp_path / "a.txt").write_text(
        "日本語教員を養成する。日本語教員の不足と日本語教師の研修。", encoding="utf-8"
    )
    sources = services.scanning.scan([str(path)], jobs=1).sources
    review = services.review.start(services.review.open_session(sources), include_tail=True)
    assert "日本語教員" in [term.term for term in review.terms]
    services.records.add(Entry("日本語教師", reading="ニホンゴ キョウシ", synonyms=("日本語教員",)))
    review.refresh()
    assert "日本語教員" not in [term.term for term in (*review.terms, *services.scanning.found_terms(sources, True))]
    words = tokenize("日本語教員と日本語教師", stores.dictionary.lexicon())
    assert [(word.surface, word.reading) for word in words[::2]] == [
        ("日本語教員", "ニホンゴキョウイン"),
        ("日本語教師", "ニホンゴキョウシ"),
    ]
    assert services.proofreading.corrections().check_text("日本語教員を養成する。") == []


def test_a_new_preferred_form_keeps_the_identifier_the_readings_and_the_references(records, teachers):
    concept = records.prefer(records.merge(teachers[0], teachers[1:]).entry, "日本語教員").entry
    assert (concept.term, concept.id, concept.reading) == ("日本語教員", teachers[0].id, "ニホンゴ キョウイン")
    assert concept.label_readings == (("日本語教師", "ニホンゴ キョウシ"),)
    assert records.find("登録日本語教員").broader == "日本語教員"
    assert records.find(concept.id) == concept


def test_renaming_keeps_the_identifier_and_the_history(services, records, teachers):
    renamed = records.edit(teachers[1], term="日本語講師").entry
    assert (renamed.id, records.find("登録日本語教員").broader) == (teachers[1].id, "日本語講師")
    assert [(r.answer.action, r.after.term) for r in records.history("日本語講師")] == [
        ("add", "日本語教員"),
        ("edit", "日本語講師"),
    ]
    assert records.add(Entry("日本語教員")).entry.id != renamed.id


def test_renaming_one_sense_leaves_references_to_the_other(records):
    first = records.add(Entry("IR", definition="情報検索")).entry
    records.add(Entry("IR", definition="機関リポジトリ"), new_sense=True)
    records.add(Entry("多言語IR", broader="IR"))
    records.add(Entry("共同IR", broader="IR (2)"))
    assert [entry.narrower for entry in records.senses("IR")] == [("多言語IR",), ("共同IR",)]
    assert [(row.term, row.sense) for row in records.outline("共同IR")] == [("IR", 2), ("共同IR", 1)]
    records.edit(records.find("IR", 2), term="リポジトリ")
    assert records.in_full(records.find("リポジトリ")).narrower == ("共同IR",)
    assert records.in_full(first).narrower == ("多言語IR",)


def test_a_typed_list_is_several_broader_terms(records):
    assert records.add(Entry("読書教育", broader="教育、読書")).entry.broader_terms == ("教育", "読書")
    assert records.add(Entry("塩化物", broader="1,2-ジクロロエタン")).entry.broader_terms == ("1,2-ジクロロエタン",)
    records.add(Entry("医薬品、医療機器等法"))
    assert records.add(Entry("施行令", broader="医薬品、医療機器等法")).entry.broader_terms == ("医薬品、医療機器等法",)


def test_relations_hold_from_both_sides_and_can_be_dropped_from_either(records):
    parent, child = (
        records.add(Entry("教育")).entry,
        records.add(Entry("読書教育", broader="教育", related=("図書館",))).entry,
    )
    library = records.add(Entry("図書館")).entry
    assert (records.in_full(parent).narrower, records.in_full(library).related) == (("読書教育",), ("読書教育",))
    assert records.search() == [records.in_full(entry) for entry in (library, parent, child)]
    records.link(library, remove=True, related=["読書教育"])
    records.edit(parent, narrower=("図書館", "未登録語"))
    assert records.search() == [
        Entry("図書館", broader="教育"),
        Entry("教育", narrower=("未登録語", "図書館")),
        Entry("読書教育"),
    ]


@pytest.mark.parametrize(
    "closing_it",
    [
        lambda records: records.add(Entry("甲類", broader="丙類")),
        lambda records: records.add(Entry("丙類", narrower=("甲類",))),
        lambda records: records.move([records.find("乙類")], "丙類"),
        lambda records: records.edit(records.find("丙類"), term="甲類"),
        lambda records: records.merge(records.find("丙類"), [Entry("甲類")]),
    ],
)
def test_a_cycle_is_refused(records, closing_it):
    records.answer([Entry("乙類", broader="甲類"), Entry("丙類", broader="乙類")])
    before = records.search()
    with pytest.raises(MichigoError, match="cycle"):
        closing_it(records)
    assert records.search() == before


def test_a_proposed_relation_that_is_impossible_is_left_out_and_a_typed_one_refused(records):
    proposed = Entry(
        "クリニカルパス", synonyms=("パス",), broader="パス", other_broader=("計画",), related=("CP",), english=("CP",)
    )
    with pytest.raises(MichigoError, match="cycle"):
        records.answer([with_value(proposed, "broader", "パス", "user")])
    entry = records.answer([proposed]).entry
    assert (entry.broader_terms, entry.related, entry.synonyms) == (("計画",), (), ("パス", "CP"))
    assert records.answer([Entry("計画", broader="パス")]).entry.broader is None


def test_a_move_leaves_the_other_broader_terms(records):
    entry = records.add(Entry("読書教育", broader="教育、読書", related=("国語教育",))).entry
    moved = records.move([entry], "国語教育", instead_of="教育").entry
    assert (moved.broader_terms, moved.related) == (("読書", "国語教育"), ())
    assert records.move([entry], "").entry.broader_terms == ()


def test_each_value_knows_its_source_and_its_approver(records):
    quoted = with_value(Entry("書誌同定"), "definition", "同じ資料かを判定する作業", "text", Citation("…", "rec-7"))
    entry = records.answer([with_value(quoted, "links", HeadingLink("http://example.org/1"), "reference")]).entry
    with closing(Services(user="colleague")) as theirs:
        entry = theirs.records.edit(entry, broader="同定", links=()).entry
    assert [mark[::2] + mark[3:] for mark in entry.provenance] == [
        ("broader", "user", "colleague"),
        ("definition", "text", "tester"),
    ]
    assert entry.definition_source.doc == "rec-7"
    entry = records.edit(entry, definition="名寄せ").entry
    assert (entry.definition_from, entry.definition_source) == ("user", None)


def test_nobody_approves_an_inference_until_it_is_confirmed(records):
    entry = records.answer([Entry("書誌同定", origin="inferred", broader="同定")], "infer").entry
    assert [mark.who for mark in entry.provenance] == [""]
    assert [mark[2:] for mark in records.confirm([entry]).entry.provenance] == [("structure", "tester")]


def test_a_definition_replaces_a_paraphrase_and_spacing_is_no_conflict(records):
    records.answer(
        [Entry("燃料電池", reading="ネンリョウデンチ", definition="燃料の電池", definition_from="structure")]
    )
    entry = records.add(Entry("燃料電池", reading="ねんりょう　でんち", definition="化学反応で発電する装置")).entry
    assert (entry.rival, entry.reading, entry.stated_definition) == (
        None,
        "ネンリョウ デンチ",
        "化学反応で発電する装置",
    )
    assert records.search("ねんりょうでんち") == [entry]
    assert records.search("tester") == []


def test_the_list_is_in_kana_order_with_guessed_readings(records):
    readings = {
        "排架": "はいか",
        "バーコード": None,
        "図書館": None,
        "OPAC": None,
        "案内": "あんない",
        "ハードカバー": None,
    }
    records.answer([Entry(term, reading=reading) for term, reading in readings.items()])
    for _ in range(2):
        assert [term for _, term, _ in records.names()] == [
            "案内",
            "図書館",
            "バーコード",
            "ハードカバー",
            "排架",
            "OPAC",
        ]


_words = st.sampled_from(["甲語", "乙語", "丙語", "丁語", "KO", "ｋｏ"])
_ACTIONS = {
    "under": lambda records, a, b: records.add(Entry(a, broader=b)),
    "sense": lambda records, a, b: records.add(Entry(a, definition=b, broader=f"{b} (2)"), new_sense=True),
    "over": lambda records, a, b: records.add(Entry(a, narrower=(b,))),
    "synonym": lambda records, a, b: records.add(Entry(a, synonyms=(b,))),
    "relate": lambda records, a, b: records.link(records.find(a), related=[b]),
    "move": lambda records, a, b: records.move([records.find(a)], b),
    "merge": lambda records, a, b: records.merge_terms(a, [b]),
    "split": lambda records, a, _: records.split(records.find(a), a),
    "prefer": lambda records, a, _: records.prefer(records.find(a), a),
    "rename": lambda records, a, b: records.edit(records.find(a), term=b),
    "delete": lambda records, a, _: records.delete([records.find(a)]),
}


def places(tree):
    return [[(fold(term), sense) for term, sense in row.path] for row in tree.rows(lambda _: True)]


@given(st.lists(st.tuples(st.sampled_from(list(_ACTIONS)), _words, _words), min_size=5, max_size=20))
def test_no_series_of_changes_breaks_the_thesaurus_or_its_undo(tmp_path_factory, steps):
    with closing(Services(tmp_path_factory.mktemp("thesaurus"))) as services:
        records, states, tree = services.records, [], services.records.tree()
        for action, first, second in steps:
            before = [entry.to_json() for entry in records.search()]
            try:
                if _ACTIONS[action](records, first, second).answer:
                    states.append(before)
            except MichigoError:
                assert [entry.to_json() for entry in records.search()] == before
            tree.catch_up()
            assert places(tree) == places(records.tree())
            entries = records.search()
            assert entries == [records.in_full(records.named(entry.term, entry.sense)) for entry in entries]
            assert len({entry.id for entry in entries}) == len(entries)
            assert action == "delete" or "cycle" not in [fault.kind for fault in records.audit()]
        for state in reversed(states):
            services.history.undo()
            assert [entry.to_json() for entry in records.search()] == state


def test_a_search_follows_merged_synonyms_and_one_way_ones_in_their_direction(services, records, tmp_path):
    texts = {"a": "日本語教員を養成する。", "b": "日本語教師を養成する。", "c": "学習支援者を養成する。"}
    (path := tmp_path / "a.jsonl").write_text(
        "".join(json.dumps({"id": k, "text": v}) + "\n" for k, v in texts.items())
    )
    services.scanning.scan([str(path)], jobs=1)
    records.merge(records.add(Entry("日本語教師", one_way=("学習支援者",))).entry, [Entry("日本語教員")])

    def found(request):
        return {hit.doc for hit in services.dialogue.conversation().ask(request).results.hits}

    assert found("日本語教員") == found("日本語教師") == {"a", "b"}
    assert found("学習支援者") == {"a", "b", "c"}
