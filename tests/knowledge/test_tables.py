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


def test_a_table_that_was_cut_short_is_searched_to_its_last_whole_row(tmp_path):
    (tmp_path / "cut.tsv").write_bytes(b"a\t1\nb\t2")
    table = SortedTable(tmp_path / "cut.tsv")
    assert (table.get("a"), table.get("b"), table.get("c")) == (["1"], None, None)
