import pytest

from assistant.model.records.entry import Entry
from assistant.workspace.exchange import FORMATS


@pytest.fixture
def entries(scanned, services):
    entries = services.records
    entries.add(Entry("書誌同定器", reading="ショシドウテイキ", definition="書誌を照合する装置"))
    entries.add(Entry("自動書庫", word_class="place"))
    entries.add(Entry("自動書庫", word_class="artifact"))
    entries.answer([Entry("転換契約", origin="inferred"), Entry("電子資源", origin="inferred")], "infer")
    return entries


def listed(person):
    return [term for term, _ in person.screen.rows.items]


async def test_search_edit_promote_demote_and_history(entries, reviewing):
    async with reviewing() as person:
        await person.type("d/しょし", "enter")
        assert listed(person) == ["書誌同定器"]
        await person.press("p")
        assert entries.find("書誌同定器").status == "regular"
        await person.press("-")
        await person.type("e", "tab", "tab", "tab", *"照合装置", "enter")
        entry = entries.find("書誌同定器")
        assert (entry.status, entry.broader, entry.definition) == ("provisional", "照合装置", "書誌を照合する装置")
        await person.press("h")
        assert all(text in person.sees for text in ("promote tester", "demote", "Broader term: - → 照合装置"))


async def test_a_deleted_term_is_asked_about_again(entries, reviewing):
    async with reviewing() as person:
        assert "書誌同定器" not in person.waiting
        await person.press("d")
        await person.type("/書誌同定器", "enter")
        await person.type("x", "enter")
        assert entries.search("書誌同定器")
        await person.press("enter", "r")
        assert "書誌同定器" in person.waiting
        await person.press("d", "u")
        assert "書誌同定器" in listed(person)


async def test_inferred_entries_are_audited_and_conflicts_resolved(entries, reviewing):
    async with reviewing() as person:
        await person.press("d")
        await person.click("Inferred 2")
        assert listed(person) == ["転換契約", "電子資源"]
        await person.type("", "enter", "enter")
        assert (entries.find("転換契約").origin, listed(person)) == ("confirmed", ["電子資源"])
        await person.press("right")
        assert "Class: place / artifact" in person.sees
        await person.press("p")
        assert "resolve it first" in person.sees
        await person.press("enter", "3")
        assert [entry.word_class for entry in entries.senses("自動書庫")] == ["place", "artifact"]
        assert listed(person) == []


async def test_new_entry(using, services):
    async with using("ja", resume=False) as person:
        await person.type("dn", "enter")
        assert "用語が空です" in person.sees
        await person.type("除籍基準", "tab", *"じょせききじゅん", "enter")
        assert services._stores.dictionary.lexicon().get("除籍基準").reading == "ジョセキキジュン"
        assert listed(person) == ["除籍基準"]


async def test_only_the_rows_in_view_are_read(using, services, monkeypatch):
    with services._stores.dictionary.answering("import", "many") as draft:
        for number in range(1500):
            draft.put(Entry(f"用語{number:04}"))
    async with using(resume=False) as person:
        store, read = person.app.services._stores.dictionary, set()
        senses = store.senses
        monkeypatch.setattr(store, "senses", lambda term: read.add(term) or senses(term))
        await person.press("d", "end")
        assert "▸    用語1499" in person.sees
        assert len(read) < 60
        await person.type("", *["pageup"] * 3)
        term = person.screen.rows.current[0]
        await person.press("right")
        view = person.screen.rows.rows_in_view
        assert person.screen.rows.current == ((term, 1),)
        assert view[0] + 3 < person.screen.rows.cursor < view[-1] - 3


async def test_export(entries, reviewing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    target = tmp_path / "terms.jsonl"
    target.write_text("old")
    async with reviewing() as person:
        await person.type("w", "down", "tab", "down", "enter")
        assert "Replace the existing file?" in person.sees
        await person.press("y")
        assert "no regular entries" in person.sees
        assert target.read_text() == "old"
        await person.type("", "up", "enter")
        await person.press("y")
        assert "Wrote 2 entries" in person.sees
        assert "書誌同定器" in target.read_text()
        assert "転換契約" not in target.read_text()


async def test_export_offers_all_rows_for_an_engine_only(entries, reviewing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    to_kuromoji = ["up"] * (list(FORMATS).index("csv") - list(FORMATS).index("kuromoji"))
    async with reviewing() as person:
        await person.press("w")
        assert "Rows" not in person.sees
        await person.type("", *to_kuromoji)
        await person.type("", "tab", "tab", "down", "down")
        assert "All rows ▾" in person.sees
        await person.press("enter")
        assert "書誌同定器,書誌 同定" in (tmp_path / "userdict_ja.txt").read_text()


@pytest.fixture
def thesaurus(services):
    pairs = {"教育": None, "言語教育": "教育", "日本語教育": "言語教育", "読書教育": "教育、読書", "国語教育": None}
    services.records.answer([Entry(term, broader=broader) for term, broader in pairs.items()])
    return services.records


def outline(person):
    return [" " * (len(place) - 1) + place[-1][0] for place in person.screen.rows.items]


async def test_the_list_is_filed_under_kana(thesaurus, using):
    async with using("ja", resume=False) as person:
        await person.press("d", "]")
        assert listed(person) == ["教育", "言語教育", "国語教育", "読書教育", "日本語教育"]
        assert all(text in person.sees for text in ("▸ ケ 言語教育", "ト 読書教育", "下位語  日本語教育"))


async def test_the_tree_folds_searches_and_moves(thesaurus, using):
    async with using(resume=False) as person:
        await person.press("d", "right")
        assert outline(person) == ["教育", " 言語教育", "  日本語教育", " 読書教育", "読書", " 読書教育", "国語教育"]
        await person.press("down", "enter")
        assert "+ 言語教育 1" in person.sees
        await person.press("down", "m")
        await person.type("言語教育", "enter")
        assert thesaurus.find("読書教育").broader_terms == ("読書", "言語教育")
        assert [term for term, _ in person.screen.rows.current] == ["教育", "言語教育", "読書教育"]
        await person.press("home", "m")
        await person.type("日本語教育", "enter")
        assert "would form a cycle" in person.sees
        await person.type("", "escape")
        await person.type("/日本語", "enter")
        assert outline(person) == ["教育", " 言語教育", "  日本語教育"]


async def test_merge_prefer_and_split(thesaurus, using):
    async with using(resume=False) as person:
        await person.press("d", "down", "down", "=")
        await person.type("日本語教育", "enter")
        assert "Merged: 国語教育 → 日本語教育" in person.sees
        await person.press("f", "enter")
        assert thesaurus.find("日本語教育").term == "国語教育"
        await person.press("s", "enter")
        assert len(listed(person)) == 5
        await person.press("end", "space", "up", "space", "=", "down", "enter")
        assert thesaurus.find("読書教育").synonyms == ("日本語教育",)


async def test_an_example_and_further_fields(entries, reviewing):
    async with reviewing(size=(140, 40)) as person:
        await person.type("d/書誌同定器", "enter")
        await person.until("書誌同定器は重複レコードを検出する。")
        assert "Modifies" not in person.sees
        await person.press("b", "enter", "E")
        await person.type("BI", "tab", "tab", "tab", "tab", *"014", "enter")
        entry = entries.find("書誌同定器")
        assert (entry.abbreviations, entry.notations[0].code) == (("BI",), "014")
        assert "書誌同定器" in entry.example.text
        assert entry.example.doc in ("0", "2")
        await person.press("A")
        await person.until("Modifies")
