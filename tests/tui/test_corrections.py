import pytest

TEXT = "図書をを借りる。\n司書がが来た。\n"


@pytest.fixture
def draft(tmp_path, michigo, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "draft.txt").write_text(TEXT, encoding="utf-8")
    michigo("scan", "draft.txt")
    return tmp_path / "draft.txt"


def states(person):
    return [finding.status for finding in person.screen.rows.items]


async def test_accepted_corrections_go_to_a_copy_and_a_dismissal_lasts(draft, using):
    async with using() as person:
        await person.press("c")
        assert "図書を借りる。" in person.sees
        await person.press("enter", "x")
        assert states(person) == ["accepted", "dismissed"]
        await person.press("s", "enter")
    assert draft.read_text(encoding="utf-8") == TEXT
    assert draft.with_name("corrected-draft.txt").read_text(encoding="utf-8") == "図書を借りる。\n司書がが来た。\n"
    async with using() as person:
        await person.press("c")
        assert states(person) == ["accepted"]


async def test_undo_reopens_the_finding(draft, using):
    async with using() as person:
        await person.press("c", "enter", "u")
        assert (states(person), person.screen.rows.cursor) == (["open", "open"], 0)


async def test_the_users_own_file_is_refused_as_the_target(draft, using):
    async with using() as person:
        await person.press("c", "enter", "s")
        person.screen.put("path", "draft.txt")
        await person.press("enter")
        assert "never changes" in person.reads("#message")
    assert draft.read_text(encoding="utf-8") == TEXT


async def test_the_list_shows_whole_words_and_one_dismissal_covers_the_pair(draft, michigo, using):
    draft.write_text("人口知能の研究が進む。\n窓口に人口知能を導入した。\n", encoding="utf-8")
    michigo("scan", "draft.txt")
    async with using() as person:
        await person.press("c")
        assert "人口 → 人工" in person.sees
        await person.press("x")
        assert states(person) == ["dismissed", "dismissed"]


async def test_accepted_corrections_go_out_as_prh_rules(draft, using):
    async with using() as person:
        await person.press("c", "enter", "s")
        person.screen.put("path", "rules.yml")
        person.screen.put("form", "prh")
        await person.press("enter")
    assert "expected: 図書を借" in draft.with_name("rules.yml").read_text(encoding="utf-8")
