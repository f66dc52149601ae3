import pytest

from assistant.exchange.formats import FORMATS
from assistant.model.records.entry import Entry

ENTRIES = [
    Entry("書誌同定", reading="ショシ ドウテイ", spellings=("書誌同じ定",), part_of_speech="verbal"),
    Entry("𠮷ヶ原", reading="ヨシガハラ", part_of_speech="proper", word_class="place"),
    Entry("推定読字", reading="スイテイドクジ", reading_certain=False),
]


@pytest.mark.parametrize(
    ("name", "codec", "text"),
    [
        (
            "ms-ime",
            "utf-16-le",
            "\ufeff!Microsoft IME Dictionary Tool\r\n!Format:WORDLIST\r\nしょしどうてい\t書誌同定\tさ変名詞\r\nよしがはら\t𠮷ヶ原\t地名その他\r\n",
        ),
        ("google-ime", "utf-8", "しょしどうてい\t書誌同定\t名詞サ変\nよしがはら\t𠮷ヶ原\t地名\n"),
        (
            "atok",
            "utf-16-le",
            "\ufeff!!ATOK_TANGO_TEXT_HEADER_1\r\nしょしどうてい\t書誌同定\t名詞サ変\r\nよしがはら\t𠮷ヶ原\t固有地名\r\n",
        ),
    ],
)
def test_each_dialect_is_written_and_comes_back(read, name, codec, text):
    written = FORMATS[name].write(ENTRIES)
    assert written.content == text.encode(codec) and [problem.term for problem in written.problems] == ["推定読字"]
    loaded = read(written.content)
    assert loaded.format == name
    assert [(e.term, e.reading, e.part_of_speech, e.word_class) for _, e in loaded.records] == [
        ("書誌同定", "ショシドウテイ", "verbal", None),
        ("𠮷ヶ原", "ヨシガハラ", "proper", "place"),
    ]


def test_comments_shortcuts_and_verbs_are_no_entries(read):
    loaded = read(
        "!Microsoft IME Dictionary Tool\n!User Name: 司書\n\nはいか\t排架\t名詞*\t注記\nはい\t排架\t名詞\n"
        "おせ\tお世話になります\t短縮よみ\nぐぐる\tググる\tら行五段\n読みだけ\n",
        encoding="cp932",
    )
    assert [(entry.term, entry.reading) for _, entry in loaded.records] == [("排架", "ハイカ")]
    assert ([notice.line for notice in loaded.notices], [bad.line for bad in loaded.bad]) == ([5, 6, 7], [8])
