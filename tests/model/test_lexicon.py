from hypothesis import given
from hypothesis import strategies as st

from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import KeyGroups, Lexicon
from assistant.storage.dictionary import DictionaryStore

ENTRIES = [
    Entry("ＩＲ", spellings=("アイアール",), synonyms=("機関リポジトリ",)),
    Entry("書誌"),
    Entry("ＩＲ", sense=2, synonyms=("情報検索", "機関リポジトリ")),
    Entry("書誌同定", status="rejected"),
]


def seen(lexicon):
    keys = [*lexicon.known_keys, *lexicon.synonym_keys, *lexicon.rejected_keys]
    return [(key, lexicon.senses(key), lexicon.concepts_named(key), lexicon.rejections(key)) for key in keys]


def test_a_stored_lexicon_is_that_of_its_entries(tmp_path):
    store = DictionaryStore(tmp_path, "me")
    with store.answering("add", "") as draft:
        for entry in ENTRIES:
            draft.put(entry)
    with store.loading_lexicon():
        pass
    assert seen(store.lexicon()) == seen(Lexicon(ENTRIES))
    assert seen(Lexicon.from_columns(store.lexicon().columns())) == seen(Lexicon(ENTRIES[:3]))
    store.file.close()


@given(st.lists(st.text("あい𠮷", max_size=3), unique=True), st.sampled_from("あい𠮷う"))
def test_a_group_is_a_part_of_the_sorted_keys(keys, character):
    assert KeyGroups(keys).under(character) == sorted(key for key in keys if key.startswith(character))
    backwards = sorted(key[::-1] for key in keys if key.endswith(character))
    assert KeyGroups(keys, backwards=True).under(character) == backwards
