from types import SimpleNamespace

import pytest

from assistant.model.records.entry import Entry
from assistant.morphology import completion
from assistant.morphology.sudachi import system_dictionary
from assistant.review.terms.bounds import other_bounds
from assistant.vocabulary.completion import RELATED, SYSTEM, YOURS


@pytest.fixture(autouse=True)
def asked_to_build(monkeypatch, tmp_path):
    asked = []
    monkeypatch.setattr(completion, "index_path", lambda: tmp_path / "nouns.tsv")
    monkeypatch.setattr(completion, "start_building", asked.append)
    return asked


def words(services, typed, **options):
    return {found.word: found.source for found in services.records.complete(typed, **options)}


def test_own_entries_come_first_by_spelling_or_reading(services):
    services.records.add(Entry("図書照合器", reading="トショショウゴウキ", spellings=("BookMatcher",)))
    services.records.add(Entry("図書等", "rejected"))
    for typed in ("図書", "としょ", "ｂｏｏｋm", "照合"):
        assert next(iter(words(services, typed).items())) == ("図書照合器", YOURS)
    assert SYSTEM in words(services, "図書").values()
    assert "図書等" not in words(services, "図書")
    assert "図書照合器" not in words(services, "図書", near="図書照合器")


def test_before_anything_is_typed_like_words_are_offered(services):
    services.records.add(Entry("画像解析"))
    assert words(services, "", near="動画解析")["画像解析"] == YOURS
    assert RELATED in words(services, "", near="書籍").values()


def test_the_index_adds_rarer_words_and_readings(services, monkeypatch, asked_to_build):
    assert "図書券" not in words(services, "としょけ")
    real = system_dictionary()
    few = [entry for word in ("図書券", "走る") for entry in real.lookup(word)]
    with monkeypatch.context() as patch:
        patch.setattr(
            completion, "system_dictionary", lambda: SimpleNamespace(pos_matcher=real.pos_matcher, entries=lambda: few)
        )
        completion.build_index(asked_to_build[0])
    assert words(services, "としょけ") == {"図書券": SYSTEM}
    assert "走る" not in words(services, "走")


@pytest.mark.parametrize("typed", ["\t", "a\tb", "\ud800", "%", "'"])
def test_odd_input_finds_nothing(services, typed):
    assert words(services, typed) == {}


def test_other_bounds_follow_the_words_of_the_sentences():
    found = dict(other_bounds("自動認識装置", ["音声自動認識装置を使う。", "新しい音声自動認識装置の性能は高い。"]))
    assert (found["音声自動認識装置"], found["自動認識"], found["自動認識装置の性能"]) == (2, 2, 1)
    assert not any(text.endswith(("を", "の")) for text in found)
