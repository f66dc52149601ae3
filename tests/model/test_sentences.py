import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.model.document import Document
from assistant.model.sentences import split_sentences
from assistant.model.text import printable


@pytest.mark.parametrize(
    "sentences",
    [
        ["本を読む。", "字を書く。"],
        ["彼は「読んだ。面白い。」と言った。", "次へ。"],
        ["精度は３．５％上がった．", "次に，速度を測った．"],
        ["本当か？", "そうだ！"],
        ["Yahoo!ニュースを読む。"],
        ["（閉じない括弧がある。", "それでも切れる。"],
    ],
)
def test_sentences_end_where_a_reader_would_end_them(sentences):
    assert [sentence.text for sentence in split_sentences("".join(sentences))] == sentences


def test_a_line_break_ends_a_sentence():
    assert [(s.text, s.start) for s in split_sentences(" 題名\r\n\n本文")] == [("題名", 1), ("本文", 6)]


@given(st.text() | st.text("あ。「」\n ！．1"))
def test_sentences_point_at_their_text_and_lose_only_spaces(text):
    sentences = list(split_sentences(text))
    assert all(text[s.start : s.start + len(s.text)] == s.text for s in sentences)
    assert "".join("".join(s.text for s in sentences).split()) == "".join(text.split())


def test_a_span_of_rejoined_text_maps_back_to_the_text_as_read():
    document = Document("a", "図書館です", original="  図書\n  館です", anchors=((0, 2), (2, 7)))
    assert document.span_as_read(0, 3) == (2, 8)
    assert document.span_as_read(0, 2) == (2, 4)


def test_escape_sequences_become_visible_and_keep_their_length():
    assert printable("\x1b[31m赤\x9b\u202e") == "␛[31m赤\ufffd\ufffd"
