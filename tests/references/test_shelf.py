from contextlib import closing

import pytest

from assistant.model.errors import MichigoError
from assistant.model.progress import Cancelled
from assistant.references import shelf
from assistant.workspace.services import Services


def revised(row):
    label = row[0]
    if label == "大学図書館":
        return None
    if label == "燃料電池":
        return ("燃料式電池", *row[1:])
    return ("光電池", "", 40, "太陽電池", *row[4:]) if label == "太陽電池" else row


def test_a_reference_makes_no_entries(references, services):
    assert [(each.name, each.headings) for each in references.loaded()] == [("NDLSH", 19)]
    assert services.records.search() == []


def test_without_a_reference_nothing_is_made_or_found(services):
    references = services.references
    assert (references.match("電池"), references.known("電池"), references.lacks("電池")) == ([], None, True)
    assert not (services.folder / "references.db").exists()


def test_a_newer_edition_replaces_the_old_and_reports_the_links_that_it_breaks(references, services, write_ndlsh):
    for term in ("燃料電池", "太陽電池", "大学図書館", "電池"):
        references.link(term, references.match(term)[0])
    change = references.add(write_ndlsh("next-year.tsv", revised))
    assert (change.replaced.headings, [each.headings for each in references.loaded()]) == (19, [18])
    broken = {each.term: (each.is_renamed, each.now and each.now.label) for each in change.broken}
    assert broken == {"燃料電池": (True, "燃料式電池"), "太陽電池": (False, "光電池"), "大学図書館": (False, None)}
    assert services.records.find("太陽電池").links[0].label == "太陽電池"
    assert [link.label for link in references.link("太陽電池", references.match("太陽電池")[0]).links] == ["光電池"]


def test_another_vocabulary_with_the_same_file_name_replaces_nothing(services, tmp_path):
    for folder, rows in (("a", "1,動物\n11,魚類"), ("b", "1,機械\n11,時計")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "table.csv").write_text(f"コード,名称\n{rows}\n", encoding="utf-8")
        services.references.add(str(tmp_path / folder / "table.csv"))
    assert [each.name for each in services.references.loaded()] == ["table", "table-2"]
    assert services.references.match("時計")[0].vocabulary == "table-2"
    assert {match.vocabulary for match in services.references.match("時計", reference="table")} == {"table"}


def test_a_bad_or_stopped_load_leaves_the_old_edition(references, write_ndlsh, tmp_path):
    def stop(*_):
        raise Cancelled

    (tmp_path / "cut.ttl").write_text('<a> <http://www.w3.org/2004/02/skos/core#prefLabel> "電', encoding="utf-8")
    with pytest.raises(MichigoError, match=r"cut\.ttl, line 1"):
        references.add(str(tmp_path / "cut.ttl"), name="NDLSH")
    with pytest.raises(Cancelled):
        references.add(write_ndlsh(edit=revised), progress=stop)
    assert references.known("大学図書館").heading.broader_labels == ("図書館",)


def test_another_process_sees_a_new_edition_and_a_removal(references, write_ndlsh):
    with closing(Services()) as other:
        assert not other.references.lacks("大学図書館")
        references.add(write_ndlsh(edit=revised))
        assert other.references.lacks("大学図書館")
        references.remove("NDLSH")
        assert other.references.match("電池") == []


@pytest.mark.parametrize(("name", "other"), [("_INDEX", 0), ("tables_version", lambda: 0)])
def test_an_index_of_another_version_is_made_again(references, monkeypatch, stores, name, other):
    before = references.match("Gaucher病")
    monkeypatch.setattr(shelf, name, other)
    with closing(Services()) as later:
        assert later.references.match("Gaucher病") == before
    assert stores.references.arrays(1, shelf._index_version())


def test_what_is_left_out_is_reported_and_a_cycle_does_no_harm(services, tmp_path):
    (tmp_path / "odd.ttl").write_text(
        """@prefix : <http://www.w3.org/2004/02/skos/core#> .
        <a> :prefLabel "甲類"; :broader <b>, <a>, <nowhere> . <b> :prefLabel "乙類"; :broader <a> . <c> a :Concept .
        <d> :prefLabel "丙類"; <http://www.w3.org/2002/07/owl#deprecated> true .""",
        encoding="utf-8",
    )
    notes = []
    services.references.add(str(tmp_path / "odd.ttl"), warn=notes.append)
    assert [note.en.partition(": ")[2] for note in notes] == [
        "1 deleted heading is left out",
        "1 concept without a label is left out",
        "1 broader heading is not in the file",
    ]
    assert [match.id for match in services.references.match("甲類")] == ["a", "b"]


def test_a_damaged_file_says_what_to_do(services):
    (services.folder / "references.db").write_bytes(b"not a database" * 100)
    with pytest.raises(MichigoError, match="delete this file and add them again"):
        services.references.loaded()
