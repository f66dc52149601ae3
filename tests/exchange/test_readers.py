import gzip
import io

import pytest
from openpyxl import Workbook

from assistant.model.errors import MichigoError

NOUN = "名詞,普通名詞,一般,*,*,*"
SUDACHI = f"書誌同定,5146,5146,5000,書誌同定,{NOUN},ショシドウテイ,書誌同定,*,*,*,*,*\n"
SAMPLES = {
    "sudachi": SUDACHI,
    "mecab": "書誌同定,,,3000,名詞,サ変接続,*,*,*,*,書誌同定,ショシドウテイ,ショシドーテー\n",
    "kuromoji": "# 図書館の語\n書誌同定,書誌 同定,ショシ ドウテイ,カスタム名詞\n",
    "solr-synonyms": "書誌同定, 書誌の照合\n",
    "sudachi-synonyms": "000001,,,,,,,,書誌同定,,\n000001,,,,,,,,書誌の照合,,\n",
    "skos": '@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n<a:b> s:prefLabel "書誌同定"@ja ; s:definition "照合すること" .\n',
    "tbx": '<martif><termEntry><langSet xml:lang="ja"><tig><term>書誌同定</term></tig><note>照合すること</note></langSet></termEntry></martif>',
    "csv": "用語集（2025年度）\n\n見出し語,よみ\n書誌同定,しょしどうてい\n",
    "jsonl": '{"term": "書誌同定", "definition": "照合すること"}\n',
    "list": "\n書誌同定（しょしどうてい）\n",
}


def entries(loaded):
    assert loaded.bad == []
    return [entry for _, entry in loaded.records]


def lines(remarks):
    return [remark.line for remark in remarks]


@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_is_recognised_in_every_encoding(read, name):
    expected = entries(read(SAMPLES[name]))
    assert [entry.term for entry in expected] == ["書誌同定"]
    windows = SAMPLES[name].replace("\n", "\r\n")
    encoded = [windows.encode(codec) for codec in ("utf-8-sig", "cp932", "euc-jp", "iso-2022-jp", "utf-16")]
    for content in (*encoded, gzip.compress(windows.encode()), SAMPLES[name].replace("\n", "\r")):
        loaded = read(content)
        assert (loaded.format, entries(loaded)) == (name, expected)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (SUDACHI + "欠けた行,5146,5146\n" + SUDACHI, 2, "expected 18 columns"),
        (SUDACHI + SUDACHI.replace("5000", "安い"), 2, "not numbers"),
        ("合計" + "," * 17 + "\n" + SUDACHI, 1, "part of speech"),
        ("100001.0,1,0,1,0,0,0,(),書誌,,\n", 1, "group number"),
        ("書誌\tしょし\n\tもくろく\n典拠\tてんきょ\n", 2, "empty"),
        (SUDACHI + '"閉じない,1\n' + SUDACHI, 2, "not closed"),
        (SAMPLES["kuromoji"] + "電子書庫,電子 書架,デンシ ショカ,名詞\n", 3, "do not join up"),
        (SAMPLES["kuromoji"] + "電子書庫,電子 書庫,デンシショコ,名詞\n", 3, "2 segments but 1 readings"),
        ("甲,乙\n甲 => 乙 => 丙\n", 2, "more than one =>"),
        ("term,reading\n書誌,しょし\n目録,mokuroku\n", 3, "not in kana"),
        ("term,definition\n書誌,本の, 記録\n", 2, "more cells than headings"),
        ('{"term": "書誌"}\n{"term": "目録", "synonyms": "カタログ"}\n', 2, "synonyms is not valid"),
        ('{"term": "書誌"}\n{"term": "目録", "tree": ["目"]}\n', 2, "tree is not valid"),
        ('{"term": "書誌"}\n\n{"term": \n', 3, "not valid JSON"),
        ('{"id": 1, "text": "文書です。"}\n', 1, '"term"'),
        ("書誌\nこれは用語ではなく、ただの文です。\n", 2, "a sentence"),
        ("Books, maps\nThe library, as we know it, lends all of these things.\n", 2, "a sentence"),
        ("書誌\t本の記録\n", 1, "heading row"),
        ("書誌\n目\x1b[2J録\n", 2, "control character"),
    ],
)
def test_a_bad_row_is_named_by_its_line(read, content, line, cause):
    [bad] = read(content).bad
    assert bad.line == line and cause in bad.cause.en


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("<html><body>書誌</body></html>", "neither TBX nor SKOS"),
        ("<martif>\n<termEntry></martif>", "line 2: bad XML"),
        ('<!DOCTYPE martif [<!ENTITY e "語">]><martif><termEntry><note>&e;</note></termEntry></martif>', "entity"),
        (SAMPLES["skos"] + "<a:c> s:prefLabel .\n", "line 3: bad RDF"),
        ('{"@context": {}, "@graph": []}', "JSON-LD"),
        ("1,書誌,本の記録。\n2,目録,本の一覧。\n", "no heading row"),
    ],
)
def test_a_file_that_is_no_dictionary_names_the_cause(read, content, cause):
    with pytest.raises(MichigoError, match=cause):
        read(content)


def test_sudachi_rows_give_splits_and_spellings_but_no_parts_or_verbs(read):
    loaded = read(
        f'ヌペ書庫,4786,4786,5000,ヌペ書庫,名詞,固有名詞,地名,一般,*,*,ヌペショコ,ヌペ書庫,*,B,"U1/書庫,{NOUN},ショコ",*,*\n'
        f"ヌペ,-1,-1,0,ヌペ,{NOUN},ヌペ,ヌペ,*,*,*,*,*\n"
        f"電書,5146,5146,5000,電書,{NOUN},デンショ,電子書籍,*,C,12/34,*,*,7\n"
        "ググっ,1431,1431,9000,ググっ,動詞,一般,*,*,五段-ラ行,連用形-促音便,ググッ,ググる,*,*,*,*,*\n"
    )
    place, variant = entries(loaded)
    assert (place.parts, place.part_readings, place.word_class) == (("ヌペ", "書庫"), ("ヌペ", "ショコ"), "place")
    assert (variant.term, variant.spellings, variant.reading_certain) == ("電子書籍", ("電書",), False)
    assert lines(loaded.notices) == [4]


def test_sudachi_with_a_heading_row(read):
    [entry] = entries(
        read("IndexForm,LeftId,RightId,Cost,POS1,POS2,ReadingForm\n書誌棚,5146,5146,5000,名詞,普通名詞,ショシダナ\n")
    )
    assert (entry.term, entry.reading) == ("書誌棚", "ショシダナ")


def test_sudachi_synonyms_follow_their_flags(read):
    rows = [
        "1,1,3,0,0,0,(),書架",
        "1,0,1/2,0,0,0,(),本棚",
        "1,0,2,0,0,2,(),本だな",
        "1,2,4,0,0,0,(),禁句",
        "1,0,1,0,0,1,(),shelf",
    ]
    loaded = read("".join(f"000007,{row},,\n" for row in rows))
    target, entry = entries(loaded)
    assert (entry.term, entry.spellings, entry.synonyms) == ("本棚", ("本だな",), ("shelf",))
    assert (target.term, target.one_way) == ("書架", ("本棚", "本だな", "shelf"))
    assert lines(loaded.notices) == [4]


def test_solr_rules_are_unescaped_and_groups_stay_apart(read):
    found = entries(
        read("# 注\n\\#印,a\\,b,c\\=>d\nOPAC, ｏｐａｃ => 蔵書検索\nマウス,ねずみ\nマウス,入力装置\n目録 => 蔵書検索\n")
    )
    assert [(entry.term, entry.sense, entry.synonyms) for entry in found] == [
        ("#印", 1, ("a,b", "c=>d")),
        ("蔵書検索", 1, ("OPAC", "ｏｐａｃ", "目録")),
        ("マウス", 1, ("ねずみ",)),
        ("マウス", 2, ("入力装置",)),
    ]


def test_pairs_are_readings_only_if_they_could_be(read):
    assert entries(read("書誌,ショシ\n目録,もくろく\n"))[1].reading == "モクロク"
    assert entries(read("書誌,ビブリオ\n目録,カタログ\n"))[1].synonyms == ("カタログ",)
    assert [entry.term for entry in entries(read("図書,本\n雑誌,逐次刊行物\n単語,見出し\n"))] == [
        "図書",
        "雑誌",
        "単語",
    ]


def test_a_list_keeps_awkward_terms_whole(read):
    loaded = read("用語\n# 注\n[NDC]007\n1,2-ジクロロ体\n- 書誌棚 しょしだな\n機関 リポジトリ\nモーニング読。\n単語\n")
    terms = [entry.term for entry in entries(loaded)]
    assert terms == ["[NDC]007", "1,2-ジクロロ体", "書誌棚", "機関 リポジトリ", "モーニング読。", "単語"]
    assert sorted(lines(loaded.notices)) == [1, 2]


def test_a_title_that_looks_like_a_sentence_passes_among_terms(read):
    loaded = read("".join(f"書架{number}\n" for number in range(20)) + "本を読む。展\n")
    assert len(entries(loaded)) == 21 and lines(loaded.notices) == [21]


def test_an_excel_glossary_reports_the_columns_that_it_does_not_read(read):
    book, content = Workbook(), io.BytesIO()
    for row in (["No", "用語", "同義語", "英語", "分類"], [1, "蔵書検索", "OPAC、目録検索", "catalogue", "014.3"]):
        book.active.append(row)
    book.save(content)
    loaded = read(content.getvalue())
    assert entries(loaded)[0].synonyms == ("OPAC", "目録検索", "catalogue")
    assert [notice.cause.en for notice in loaded.notices] == [
        "the column No is not read",
        "the column 分類 is not read",
    ]


def test_json_as_an_array_keeps_line_numbers(read):
    loaded = read('[\n  {\n    "term": "書誌"\n  },\n  {"term": "目録", "memo": 1}\n]\n')
    assert [(line, entry.term) for line, entry in loaded.records] == [(2, "書誌"), (5, "目録")]
    assert lines(loaded.notices) == [5]


def test_skos_xl_in_rdf_xml_with_transcriptions_and_narrower_terms(read):
    loaded = read(
        """<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
 xmlns:xl="http://www.w3.org/2008/05/skos-xl#" xmlns:ndl="http://ndl.go.jp/dcndl/terms/">
<skos:ConceptScheme rdf:about="a:all"><skos:prefLabel>件名表</skos:prefLabel></skos:ConceptScheme>
<skos:Concept rdf:about="a:1"><xl:prefLabel><rdf:Description><xl:literalForm>移動図書館</xl:literalForm>
 <ndl:transcription xml:lang="ja-Latn">Ido toshokan</ndl:transcription>
 <ndl:transcription xml:lang="ja-Kana">イドウ トショカン</ndl:transcription></rdf:Description></xl:prefLabel>
 <skos:altLabel xml:lang="en">Bookmobiles</skos:altLabel></skos:Concept>
<skos:Concept rdf:about="a:2"><skos:prefLabel xml:lang="en">Libraries</skos:prefLabel>
 <skos:prefLabel xml:lang="ja">図書館</skos:prefLabel><skos:narrower rdf:resource="a:1"/></skos:Concept>
</rdf:RDF>"""
    )
    mobile, library = entries(loaded)
    assert (mobile.reading, mobile.broader, mobile.synonyms) == ("イドウ トショカン", "図書館", ("Bookmobiles",))
    assert (library.term, library.synonyms) == ("図書館", ("Libraries",))
    assert [line for line, _ in loaded.records] == [5, 10]


def test_tbx_of_2019_prefers_the_preferred_japanese_term(read):
    loaded = read(
        """<tbx xmlns="urn:iso:std:iso:30042:ed-2"><text><body>
<conceptEntry><langSec xml:lang="en"><descrip type="definition">A shelf.</descrip><termSec><term>stack</term></termSec></langSec>
<langSec xml:lang="fr"><termSec><term>rayon</term></termSec></langSec>
<langSec xml:lang="ja-JP"><descripGrp><descrip type="definition">本を
    置く棚</descrip></descripGrp>
<termSec><term>本棚</term></termSec>
<termSec><term>書架</term><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></termSec>
</langSec></conceptEntry></body></text></tbx>"""
    )
    [entry] = entries(loaded)
    assert (entry.term, entry.synonyms, entry.definition) == ("書架", ("stack", "本棚"), "本を置く棚")
    assert (entry.english, entry.translations) == (("stack",), (("rayon", "fr"),))
    assert lines(loaded.notices) == [2]
