import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.extraction.passages import cut
from assistant.model.document import Document, Field, Sentence
from assistant.model.identifier import NumberId, json_id
from assistant.model.text import fold


@pytest.fixture
def holding(services):
    def store(*documents):
        intake = services._stores.collection.intake
        source = intake.begin("file")
        intake.add(source, 0, documents, cut)
        intake.finish(source, "file")
        intake.sweep()
        services.scanning.analyse(["file"])
        return services._stores.collection

    return store


def test_a_workspace_never_scanned_is_empty(services):
    collection = services._stores.collection
    assert (collection.sentences_with("書誌"), collection.document_count(""), collection.readings_of("書誌")) == (
        [],
        0,
        [],
    )
    assert list(collection.documents()) == []


def test_whole_words_match_whatever_the_width_and_case(holding):
    collection = holding(
        Document("a", "東京都に住む。ｶﾞｲﾄﾞを持って京都へ行く。"), Document("b", "ＭｉＲＮＡ解析とC++の公共図書館。")
    )
    assert collection.sentences_with("京都") == [Sentence("ｶﾞｲﾄﾞを持って京都へ行く。", "a", 7)]
    texts = ("mirna解析", "c++", "図書館", "京都へ行く", "ガイド", "C#", "書館", '" OR *')
    assert [collection.document_count(text) for text in texts] == [1, 1, 1, 1, 1, 0, 0, 0]


def test_sentences_of_a_long_document_have_its_offsets(holding):
    text = "雨が降った。" * 700 + "書誌同定をした。" * 3
    found = holding(Document("long", text)).sentences_with("書誌同定", 2)
    assert [sentence.start for sentence in found] == [4200, 4208]


def test_documents_come_back_whole(holding):
    record = Document(
        NumberId(7),
        "蔵書点検",
        "file",
        (Field("title", 0, 4),),
        (("蔵書点検", "ゾウショ テンケン"),),
        "蔵書\n点検",
        ((2, 3),),
    )
    documents = [record, Document("long", "雨が降った。" * 700, "file"), Document("empty", "", "file")]
    collection = holding(*documents)
    assert list(collection.documents()) == list(collection.documents(["file"])) == documents
    assert json_id(next(collection.documents()).id) == 7
    assert list(collection.documents(["other"])) == []
    assert collection.readings_of("点検") == [("蔵書点検", "ゾウショ テンケン")]


@given(st.text(max_size=30), st.text(max_size=4))
def test_any_text_is_kept_and_any_query_is_safe(holding, text, query):
    collection = holding(Document("a", text + "\n書誌同定", "file"))
    assert [document.text for document in collection.documents()] == [text + "\n書誌同定"]
    assert collection.document_count("書誌同定") == 1
    assert all(fold(query) in fold(sentence.text) for sentence in collection.sentences_with(query))
