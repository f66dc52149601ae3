"""Whole records through SKOS, TBX, MARC and the tables, checked by other people's readers too."""

import csv
import io
from dataclasses import replace

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdflib import RDF, SKOS, Graph, Literal, URIRef
from skosify import check

from assistant.exchange.formats import FORMATS
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, values_of, with_value
from assistant.model.records.provenance import provenance_of
from assistant.model.records.relations import with_reciprocals
from assistant.model.records.rules import tidied
from assistant.model.records.values import Citation, HeadingLink, Notation, Translation

FULL = Entry(
    "急性腎障害",
    id="c2abc",
    reading="キュウセイ ジンショウガイ",
    spellings=("急性腎障がい",),
    synonyms=("急性腎不全", "AKI", "acute kidney injury", "急性尿細管壊死"),
    abbreviations=("AKI",),
    english=("AKI", "acute kidney injury"),
    one_way=("急性尿細管壊死",),
    translations=(Translation("akutes Nierenversagen", "de"),),
    label_readings=(("急性腎不全", "キュウセイ ジンフゼン"),),
    word_class="phenomenon",
    broader="腎障害",
    other_broader=("急性疾患",),
    related=("透析",),
    definition="短期間に腎機能が低下する病態",
    definition_from="text",
    definition_source=Citation("", "007", "抄録集"),
    scope_note=Citation("小児の例も含める", source="委員会"),
    example=Citation("急性腎障害を早期に見つける。", "R-12"),
    notations=(Notation("494.93", "NDC10"), Notation("494"), Notation("N17", "ICD")),
    links=(
        HeadingLink("http://example.org/sh/1", "close", "腎不全", "NDLSH"),
        HeadingLink("X9", "broader", "腎臓", "OWN"),
    ),
)
VOCABULARY = [FULL, Entry("腎障害", "regular", id="c3def", narrower=("慢性腎臓病",)), Entry("透析", id="c4ghi")]
PARAPHRASED = Entry("燃料電池", definition="燃料の電池", definition_from="structure")
THESAURI = ["skos", "tbx", "marc", "marcxml"]
FOREIGN = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/> .
@prefix dct: <http://purl.org/dc/terms/> .
:scheme a skos:ConceptScheme ; dct:title "見本" .
:bank1 a skos:Concept ; skos:prefLabel "バンク"@ja, "bank"@en, "Bank"@de ; skos:altLabel "bank"@fr, "Geldinstitut"@de ;
    skos:notation "338"^^:class, "B1" ; skos:inScheme :scheme ; skos:topConceptOf :scheme ; skos:related :money ;
    skos:definition "金融機関"@ja, "A financial firm"@en ; skos:exactMatch <http://other.example/1> ;
    skos:relatedMatch <http://id.ndl.go.jp/class/ndc10/338> ; skos:historyNote "2001年新設"@ja ; dct:source :book .
:bank2 a skos:Concept ; skos:prefLabel "バンク"@ja ; skos:altLabel "slope"@en-gb, "ばんく"@ja-hira ; skos:broader :elsewhere .
:track a skos:Concept ; skos:prefLabel "競輪場"@ja ; skos:broader :bank2 ; skos:hiddenLabel "velodrom"@en .
:atm a skos:Concept ; skos:prefLabel "ATM"@ja ; skos:altLabel "ATM"@en .
:inner a skos:Concept ; skos:prefLabel "競輪場"@ja ; skos:broader :track .
:money a skos:Concept ; skos:prefLabel "money"@en ; skos:scopeNote "Coins too"@en ; skos:altLabel "cash" ;
    skos:changeNote [ dct:creator "someone" ] .
"""


def written(name, entries, **options):
    return FORMATS[name].write(entries, **options)


def graph_of(content):
    return Graph().parse(data=content, format="turtle")


def assert_integrity(graph):
    for rule in (check.hierarchy_cycles, check.disjoint_relations, check.preflabel_uniqueness, check.label_overlap):
        before = set(graph)
        rule(graph, "shortest" if rule is check.preflabel_uniqueness else True)
        assert set(graph) == before, rule.__name__
    exact = set(graph[: SKOS.exactMatch :])
    assert exact.isdisjoint({*graph[: SKOS.broadMatch :], *graph[: SKOS.narrowMatch :], *graph[: SKOS.relatedMatch :]})
    assert set(graph[: RDF.type : SKOS.Concept]).isdisjoint(graph[: RDF.type : SKOS.ConceptScheme])


@pytest.mark.parametrize(("name", "language"), [*((name, "en") for name in (*THESAURI, "csv", "jsonl")), ("csv", "ja")])
def test_every_value_of_a_record_comes_back(read, name, language):
    loaded = read(written(name, VOCABULARY, language=language).content)
    assert (loaded.format, loaded.bad, loaded.notices) == (name, [], [])
    back = {entry.term: entry for entry in with_reciprocals([entry for _, entry in loaded.records])}
    assert back.keys() == {entry.term for entry in VOCABULARY}
    for entry in with_reciprocals(VOCABULARY):
        for field in VALUE_FIELDS:
            assert set(values_of(back[entry.term], field)) == set(values_of(entry, field)), field
        kept = ("id", "label_readings", "definition_source")
        assert [getattr(back[entry.term], each) for each in kept] == [getattr(entry, each) for each in kept]


@pytest.mark.parametrize("name", [*THESAURI, "html"])
def test_a_paraphrase_is_not_exported(name):
    assert "燃料の電池" not in written(name, [PARAPHRASED]).content.decode()


@pytest.mark.parametrize("name", ["csv", "jsonl"])
def test_tables_keep_a_paraphrase_apart_from_the_definition(read, name):
    content = written(name, [PARAPHRASED]).content
    if name == "csv":
        (row,) = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
        assert (row["definition"], row["paraphrase"]) == ("", "燃料の電池")
    else:
        assert b'"definition_from": "structure"' in content
    assert read(content).records[0][1] == PARAPHRASED


@pytest.mark.parametrize("name", [*THESAURI, "csv", "jsonl", "html"])
def test_a_models_draft_is_marked_and_stays_so(read, name):
    entry = with_value(
        with_value(Entry("書誌同定"), "definition", "資料の照合", "model"), "english", "matching", "model"
    )
    content = written(name, [entry], language="ja").content
    assert ('"model"' if name == "jsonl" else "言語モデル") in content.decode()
    if name != "html":
        back = read(content).records[0][1]
        assert (back.definition_from, provenance_of(back, "english", "matching").source) == ("model", "model")


@pytest.mark.parametrize("name", [*THESAURI, "csv", "html"])
def test_the_folders_of_this_computer_stay_at_home(name):
    entry = Entry("書誌同定", example=Citation("書誌同定をする。", "/home/sato/報告.txt", "C:\\Users\\sato\\報告.txt"))
    content = written(name, [entry]).content.decode()
    assert "報告.txt" in content and "sato" not in content


@pytest.mark.parametrize("name", [*THESAURI, "csv", "jsonl"])
def test_importing_ones_own_export_changes_nothing(michigo, services, tmp_path, name):
    services.records.answer([*VOCABULARY, Entry("術後腎障害", broader="急性腎不全"), PARAPHRASED])
    michigo("export", name, "-o", tmp_path / "out")
    results = {row["term"]: row["result"] for row in michigo("import", tmp_path / "out", "--json").rows}
    assert len(results) == 5 and set(results.values()) == {"unchanged"}, results


def test_foreign_skos_keeps_every_uri_language_link_and_notation(michigo, write):
    imported = michigo("import", write(FOREIGN))
    assert imported.status == 0 and "changeNote" in imported.err and "example.org/scheme" in imported.err
    before, after = graph_of(FOREIGN), graph_of(michigo("export", "skos").out)
    lost = {triple[1] for triple in set(before) - set(after)}
    assert lost == {
        SKOS.changeNote,
        URIRef("http://purl.org/dc/terms/title"),
        URIRef("http://purl.org/dc/terms/creator"),
    }
    for name in (SKOS.prefLabel, SKOS.broader, SKOS.definition):
        assert set(after[:name:]) == set(before[:name:])
    assert_integrity(after)
    assert {row["result"] for row in michigo("import", write(FOREIGN), "--json").rows} == {"unchanged", "notice"}


def test_edits_to_an_imported_concept_replace_what_it_came_with(michigo, services, write):
    michigo("import", write(FOREIGN))
    services.records.edit(services.records.find("money"), term="貨幣", scope_note="硬貨も含む")
    services.records.edit(services.records.find("バンク", 2), reading="ドテ", english=())
    graph = graph_of(michigo("export", "skos").out)
    money, bank = URIRef("http://example.org/money"), URIRef("http://example.org/bank2")
    assert list(graph[money : SKOS.prefLabel]) == [Literal("貨幣", "ja")]
    assert list(graph[money : SKOS.scopeNote]) == [Literal("硬貨も含む", "ja")]
    assert list(graph[bank : SKOS.altLabel]) == [Literal("ドテ", "ja-Kana")]


def test_a_concept_is_known_by_its_uri(michigo, services, write):
    services.records.add(Entry("競輪場", uri="urn:michigo:term:old"))
    michigo("import", write(FOREIGN))
    assert services.records.find("競輪場", 1).links[0][:2] == ("http://example.org/track", "same")
    michigo("import", write(FOREIGN.replace('"money"@en', '"currency"@en')))
    assert (
        "currency" in services.records.find("money").synonyms and services.records.search("currency")[0].term == "money"
    )


def test_the_uri_survives_renaming(michigo, services):
    entry = services.records.add(Entry("書誌同定")).entry
    before = set(graph_of(michigo("export", "skos").out)[: RDF.type : SKOS.Concept])
    services.records.edit(entry, term="書誌照合")
    assert set(graph_of(michigo("export", "skos").out)[: RDF.type : SKOS.Concept]) == before


NAMES = st.sampled_from("甲乙丙丁戊")
FEW = st.lists(NAMES, max_size=2).map(tuple)
LINKS = st.lists(
    st.builds(
        HeadingLink,
        st.just("http://example.org/1"),
        st.sampled_from(["same", "broader", "related"]),
        st.just(""),
        st.just(""),
    )
)


@st.composite
def tangles(draw):
    entries = []
    for term in draw(st.lists(NAMES, min_size=1, unique=True)):
        fields = {
            name: tuple(each for each in draw(FEW) if each != term)
            for name in ("other_broader", "narrower", "related", "spellings", "english", "synonyms")
        }
        entries.append(tidied(Entry(term, links=tuple(draw(LINKS)), **fields)))
    return entries


@given(tangles())
def test_skos_is_sound_however_tangled_the_dictionary(entries):
    assert_integrity(graph_of(written("skos", entries).content))


def test_the_checker_does_find_a_breach():
    graph = graph_of(written("skos", VOCABULARY).content)
    graph.add((URIRef("urn:michigo:concept:c2abc"), SKOS.related, URIRef("urn:michigo:concept:c3def")))
    with pytest.raises(AssertionError):
        assert_integrity(graph)


def marc_records(name, entries):
    content = io.BytesIO(written(name, entries).content)
    return list(pymarc.MARCReader(content)) if name == "marc" else pymarc.parse_xml_to_array(content, strict=True)


@pytest.mark.parametrize("name", ["marc", "marcxml"])
def test_pymarc_reads_authority_records(name):
    full, parent, _, place = marc_records(
        name, [*VOCABULARY, Entry("奥能登", word_class="place", part_of_speech="proper")]
    )
    assert (full.leader[6], full.leader[9], full["001"].data) == ("z", "a", "c2abc")
    assert [(len(each["008"].data), each["008"].data[9], each["008"].data[33]) for each in (full, parent)] == [
        (40, "a", "c"),
        (40, "a", "a"),
    ]
    assert full["150"].subfields == [("6", "880-01"), ("a", "急性腎障害")]
    assert [field.subfields for field in full.get_linked_fields(full["150"])] == [
        [("6", "150-01/$1"), ("a", "キュウセイ ジンショウガイ")]
    ]
    assert [(field.get("w"), field["a"]) for field in full.get_fields("550")] == [
        ("g", "腎障害"),
        ("g", "急性疾患"),
        (None, "透析"),
    ]
    assert ("h", "急性腎障害") in [(field.get("w"), field["a"]) for field in parent.get_fields("550")]
    assert (full["065"]["2"], full["677"]["a"], full["750"]["0"]) == (
        "njb/10",
        FULL.definition,
        "http://example.org/sh/1",
    )
    assert [field.tag for field in full.fields] == sorted(field.tag for field in full.fields)
    assert place["151"]["a"] == "奥能登"


def test_iso_2709_reports_what_does_not_fit_and_stays_readable():
    long = Entry("長文", definition="あ\x1e\n" * 4000, narrower=tuple(f"下位語{n}" for n in range(3000)))
    assert len({problem.message for problem in written("marc", [long]).problems}) == 3
    (record,) = marc_records("marc", [long])
    assert record["677"]["a"].endswith("…") and not record.get_fields("550")
    assert len(marc_records("marcxml", [long])[0].get_fields("550")) == 3000


def test_authority_records_from_a_library(read):
    def field(tag, *subfields):
        return pymarc.Field(tag, subfields=[pymarc.Subfield(text[0], text[1:]) for text in subfields])

    def record(status, *fields):
        return pymarc.Record(leader=f"00000{status}z  a2200000n  4500", force_utf8=True, fields=list(fields)).as_marc()

    live = record(
        "c",
        field("150", "6880-01", "a図書館", "x歴史"),
        field("550", "wg", "a文化史"),
        field("688", "a2001年新設"),
        field("880", "6150-01/(B", "aToshokan", "xRekishi"),
        field("880", "6150-01/$1", "aトショカン", "xレキシ"),
    )
    loaded = read(live + record("d", field("150", "a旧件名")) + record("n", field("667", "a標目なし")))
    ((_, entry),) = loaded.records
    assert (entry.term, entry.reading, entry.broader) == ("図書館--歴史", "トショカン レキシ", "文化史")
    assert [remark.line for remark in loaded.bad] == [3]
    assert {remark.cause.en.split()[0] for remark in loaded.notices} == {"688", "passed"}


def test_bibliographic_records_are_refused(michigo, write):
    title = pymarc.Field("245", subfields=[pymarc.Subfield("a", "図書館の歴史")])
    record = pymarc.Record(leader="00000nam a2200000 i 4500", force_utf8=True, fields=[title])
    assert "use scan" in michigo("import", write(record.as_marc())).err


def test_csv_in_japanese_has_japanese_headings_and_kana_order(michigo, services):
    services.records.answer(
        [Entry("亜鉛", reading="アエン"), Entry("図書館"), Entry("一覧"), Entry("カード"), Entry("API")]
    )
    rows = list(csv.DictReader(io.StringIO(michigo("export", "csv", "--lang", "ja").out.lstrip("\ufeff"))))
    assert [row["用語"] for row in rows] == ["亜鉛", "一覧", "カード", "図書館", "API"]
    assert rows[0]["状態"] == "仮登録"


@pytest.mark.parametrize("nothing", ["なし", "－", "-", "―", "ー", "特になし", "N/A", "（なし）"])
def test_a_cell_that_says_none_is_empty(read, nothing):
    loaded = read(f"用語,読み,同義語,上位語,定義,英語\n書誌同定{f',{nothing}' * 5}\nなし,ナシ,和梨,,,\n")
    plain = replace(Entry("書誌同定"), origin="imported")
    assert [entry for _, entry in loaded.records] == [
        plain,
        replace(plain, term="なし", reading="ナシ", synonyms=("和梨",)),
    ]


def test_a_synonym_that_really_is_nashi_survives_csv(read):
    assert read(written("csv", [Entry("梨", synonyms=("なし",))]).content).records[0][1].synonyms == ("なし",)


def test_the_paraphrases_in_a_table_of_an_earlier_release_are_no_definitions(read):
    rows = (
        'term,definition,tree,kind\n燃料電池,燃料の電池,"[""燃料"", ""電池""]",2\n書誌同定,同じ資料かどうかの判定,,2\n'
    )
    assert [entry.stated_definition for _, entry in read(rows).records] == [None, "同じ資料かどうかの判定"]


def test_rdf_xml_says_what_turtle_says(michigo, write, tmp_path):
    michigo("import", write(FOREIGN))
    michigo("export", "skos", "-o", tmp_path / "terms.rdf")
    assert set(Graph().parse(tmp_path / "terms.rdf")) == set(graph_of(michigo("export", "skos").out))
    michigo("import", write(FOREIGN + ':new skos:prefLabel "新語"@ja ; <http://example.org/1> "x" .'))
    result = michigo("export", "skos", "-o", tmp_path / "terms.rdf")
    assert result.status == 2 and ".ttl" in result.err
