import pytest

from assistant.knowledge.categories import categories_of_class, class_of_category
from assistant.knowledge.elements import category_of, class_of, labelled_heads
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon


@pytest.mark.parametrize(
    ("word", "word_class"),
    [
        ("司書", "person"),
        ("きりん座流星群観測", "activity"),
        ("ＤＮＡ", "substance"),
        ("行政組織", "organization"),
        ("神経組織", "organism"),
    ],
)
def test_a_word_or_its_head_gives_the_class(word, word_class):
    assert class_of(word) == word_class


def test_a_few_katakana_at_the_end_are_no_head():
    assert class_of("ゾルカバス") is None


def test_an_entry_extends_and_overrides_the_dictionary():
    lexicon = Lexicon(
        [Entry("ゾルカ", word_class="organism"), Entry("司書", word_class="artifact", category="software")]
    )
    assert (class_of("ゾルカ", lexicon), category_of("ゾルカ", lexicon)) == ("organism", "organism")
    assert category_of("司書", lexicon) == "software"


def test_the_tables_name_only_categories_that_exist():
    assert all(categories_of_class(word_class) for word_class in CLASSES)
    named = {category for senses in labelled_heads().values() for category in senses}
    named |= {row[0] for row in read_rows(DICTIONARIES / "meaning" / "uses.tsv")}
    named |= {row[1] for row in read_rows(DICTIONARIES / "meaning" / "endings.tsv")}
    named |= {category for row in read_rows(DICTIONARIES / "elements" / "words.tsv") for category in row[1:]}
    assert {class_of_category(category) for category in named} == set(CLASSES)
