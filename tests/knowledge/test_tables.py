from hypothesis import given
from hypothesis import strategies as st

from assistant.knowledge.tables import SortedTable

keys = st.text("あい図書𠮷a", min_size=1, max_size=3)


@given(rows=st.dictionaries(keys, keys, min_size=1), wanted=keys)
def test_a_sorted_table_finds_exactly_its_rows(tmp_path_factory, rows, wanted):
    path = tmp_path_factory.mktemp("table") / "table.tsv"
    SortedTable.write(path, rows.items())
    table = SortedTable(path)
    assert all(table.get(key) == [value] for key, value in rows.items())
    assert {row[0] for row in table.starting_with(wanted)} == {key for key in rows if key.startswith(wanted)}
    assert (table.get(wanted) is None) == (wanted not in rows)
