import pytest

from assistant.exchange.search.synonyms import guarded
from assistant.exchange.writers import Written
from assistant.model.records.entry import Entry
from assistant.model.records.fields import with_value


@pytest.mark.parametrize(("source", "one_way"), [("background", ("shelf reading",)), ("text", ()), ("user", ())])
def test_a_shipped_english_name_finds_the_term_but_leaves_its_queries_alone(source, one_way):
    (entry,) = guarded([with_value(Entry("書架点検"), "english", "shelf reading", source)], Written())
    assert (entry.synonyms, entry.one_way) == (("shelf reading",), one_way)
