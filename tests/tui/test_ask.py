async def test_a_request_an_answer_and_an_undo(reviewing):
    async with reviewing("ja") as person:
        await person.press("i")
        await person.type("ゾルグニカについて知りたい", "enter")
        assert person.screen.reply.question.subject == "ゾルグニカ"
        assert "当てはまる文書はありません" in person.sees

        await person.type("書誌同定器と同じ", "enter")
        assert "書誌同定器（ゾルグニカの同義語、辞書による）" in person.sees
        assert person.app.services._stores.dictionary.lexicon().get("ゾルグニカ").synonyms == ("書誌同定器",)

        await person.press("ctrl+z")
        assert "当てはまる文書はありません" in person.sees
        assert person.app.services._stores.dictionary.entries() == []


async def test_a_bare_enter_stores_nothing_and_a_bad_answer_keeps_what_was_typed(reviewing):
    async with reviewing() as person:
        dictionary = person.app.services._stores.dictionary
        await person.press("i")
        await person.type("書誌同定器", "enter")
        await person.type("登録して", "enter")
        shown = person.screen.reply.question.choices[0].record
        await person.type("８", "enter")
        assert "numbers shown" in person.sees
        assert person.screen.box.value == "８"
        await person.press("backspace", "enter")
        assert dictionary.entries() == []
        await person.type("1", "enter")
        assert dictionary.entries() == [shown]


async def test_a_hit_is_opened_and_the_list_is_saved(reviewing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with reviewing() as person:
        await person.press("i")
        await person.type("書誌同定器", "enter")
        await person.type("1番目の文献を詳しく", "enter")
        assert "returns to the list" in person.sees
        await person.type("戻る", "enter")
        assert "Documents: " in person.sees
        await person.press("ctrl+s", "enter")
        assert "書誌同定器" in (tmp_path / "results.csv").read_text(encoding="utf-8-sig")
