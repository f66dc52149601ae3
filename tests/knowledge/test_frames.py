from assistant.knowledge.frames import FRAMES_FILE, frame_of, frame_of_entry
from assistant.knowledge.tables import read_rows
from assistant.model.records.entry import Entry


def test_thousands_of_predicates_have_frames_whose_shares_add_up():
    frames = [frame_of(row[0]) for row in read_rows(FRAMES_FILE) if row[1] != "="]
    assert len(frames) > 3000
    assert all(0.85 < sum(slot.share for slot in frame.slots.values()) < 1.05 for frame in frames)


def test_a_frame_gives_cases_classes_and_nouns():
    assert "food" in frame_of("食べる").slots["を"].categories
    assert next(iter(frame_of("読む").slots["が"].classes)) == "person"
    assert "ファイル" in frame_of("検索").slots["を"].nouns


def test_transitivity():
    assert frame_of("認識").transitive is True
    assert frame_of("上がる").transitive is False


def test_other_spellings_and_unknown_words():
    assert frame_of("する") == frame_of("為る") is not None
    assert frame_of("机") is None
    assert frame_of("") is None


def test_an_entry_inherits_from_its_synonym_before_its_head():
    assert frame_of_entry(Entry("横断検索")).predicate == "検索"
    assert frame_of_entry(Entry("横断検索", synonyms=("調査",))).predicate == "調査"
    assert frame_of_entry(Entry("ゾルゲ")) is None
