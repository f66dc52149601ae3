import pytest

from assistant.exchange.formats import FORMATS
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from tests.exchange.consumers import module

WORDS = [
    Entry("書誌同定", reading="ショシ ドウテイ"),
    Entry("ヌペ𠮷町", reading="ヌペヨシチョウ", part_of_speech="proper", word_class="place"),
    Entry('1,2-"ジクロロ"体'),
]


def names(loaded):
    assert loaded.bad == []
    return [(entry.term, entry.synonyms, entry.one_way) for _, entry in loaded.records]


def test_janome_loads_its_export(write):
    path = write(FORMATS["janome"].write(WORDS).content, "user.csv")
    tokenizer = module("janome.tokenizer", "janome").Tokenizer(str(path), udic_enc="utf8")
    tokens = [list(tokenizer.tokenize(f"この{entry.term}を見る"))[1] for entry in WORDS]
    assert [token.surface for token in tokens] == [entry.term for entry in WORDS]
    assert (tokens[0].reading, tokens[1].part_of_speech) == ("ショシドウテイ", "名詞,固有名詞,地域,一般")


def test_lindera_loads_its_export_and_it_comes_back(write, read):
    lindera, content = module("lindera", "lindera-python-ipadic"), FORMATS["lindera"].write(WORDS).content
    system = lindera.load_dictionary("embedded://ipadic")
    user = lindera.load_user_dictionary(str(write(content, "user.csv")), system.metadata())
    tokenizer = lindera.Tokenizer(system, mode="normal", user_dictionary=user)
    tokens = [tokenizer.tokenize(f"この{entry.term}を見る")[1] for entry in WORDS]
    assert [token.surface for token in tokens] == [entry.term for entry in WORDS]
    assert "ショシドウテイ" in tokens[0].details
    loaded = read(content)
    assert loaded.format == "lindera" and names(loaded) == [(entry.term, (), ()) for entry in WORDS]


def test_one_way_rules_keep_their_direction(read):
    loaded = read("バナナ => 果物\nメロン => メロン, 果物\n書架,本棚\n棚 => 書架,本棚\n家具 => 書架,机\n")
    assert names(loaded) == [
        ("果物", ("バナナ", "メロン"), ("バナナ", "メロン")),
        ("書架", ("本棚", "棚"), ("棚",)),
        ("書架", ("家具",), ("家具",)),
        ("机", ("家具",), ("家具",)),
    ]


@pytest.mark.parametrize("name", ["solr-synonyms", "sudachi-synonyms"])
def test_direction_survives_an_export(read, name):
    entries = [
        Entry("果物", synonyms=("バナナ", "メロン"), one_way=("バナナ", "メロン")),
        Entry("書架", synonyms=("本棚", "棚"), one_way=("棚",)),
    ]
    found = names(read(FORMATS[name].write(entries).content))
    assert sorted(found) == sorted((entry.term, entry.synonyms, entry.one_way) for entry in entries)


def test_sudachi_synonyms_tell_abbreviations_from_translations(read):
    entry = Entry(
        "急性腎障害", synonyms=("AKI", "acute kidney injury"), abbreviations=("AKI",), english=("acute kidney injury",)
    )
    [(_, back)] = read(FORMATS["sudachi-synonyms"].write([entry]).content).records
    assert (back.abbreviations, back.english) == (entry.abbreviations, entry.english)


def test_a_display_form_is_no_word(read):
    rows = [("書誌棚", "書誌棚（旧館）"), ("ndlx9", "NDLX9")]
    loaded = read(
        "".join(f"{key},5146,5146,5000,{shown},名詞,普通名詞,一般,*,*,*,*,{shown},*,*,*,*,*\n" for key, shown in rows)
    )
    assert [(entry.term, entry.spellings) for _, entry in loaded.records] == [("書誌棚", ()), ("NDLX9", ())]


def test_unidic_rows_give_the_written_base_form(read):
    loaded = read(
        "札幌,1,1,9,名詞,固有名詞,地名,一般,*,*,サッポロ,サッポロ,札幌,サッポロ,札幌,サッポロ,固,*,*,*,*\n"
        "リポジトリ,1,1,9,名詞,普通名詞,一般,*,*,*,リポジトリー,リポジトリー-repository,リポジトリ,リポジトリ,リポジトリ,リポジトリ,外,*,*,*,*\n"
    )
    assert [(e.term, e.spellings, e.reading) for _, e in loaded.records] == [
        ("札幌", (), "サッポロ"),
        ("リポジトリ", (), "リポジトリ"),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "name: 蔵書\nitems:\n  - title: 書誌\n  - title: 目録\n",
        "[図書館]\nname = 中央\nhours=9\n",
        ";; okuri-nasi entries.\nしょし /書誌/\nもくろく /目録/\n",
        "import os\n\ndef main():\n    print(os.name)\n",
        'msgid "book"\nmsgstr "図書"\n',
        "書誌,book,名詞\n目録,catalogue,名詞\n典拠,authority,名詞\n",
        "2025-01-02 03:04:05 start\n2025-01-02 03:04:06 stop\n",
    ],
)
def test_a_file_of_an_unknown_kind_is_refused(read, content):
    with pytest.raises(MichigoError, match="kind that is not read"):
        read(content)


@pytest.mark.parametrize(
    ("content", "name"),
    [("灯台守,カスタム名詞,トウダイモリ,\n", "lindera"), ('"とうだいもり"\t"灯台守"\t"名詞"\n', "google-ime")],
)
def test_rows_that_have_been_through_a_spreadsheet(read, content, name):
    loaded = read(content)
    assert (loaded.format, names(loaded), loaded.records[0][1].reading) == (name, [("灯台守", (), ())], "トウダイモリ")
