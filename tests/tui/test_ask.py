async def test_a_request_an_answer_and_an_undo(reviewing):
    async with reviewing("ja") as person:
        await person.press("i")
        await person.type("ゾルグニカについて知りたい", "enter")
        assert "「ゾルグニカ」はどの意味ですか" in person.sees
        assert "該当する文書: 0 件" in person.sees

        await person.type("書誌同定器と同じ", "enter")
        assert "書誌同定器（ゾルグニカの同義語、辞書による）" in person.sees
        assert person.app.services._stores.dictionary.lexicon().get("ゾルグニカ").synonyms == ("書誌同定器",)

        await person.press("ctrl+z")
        assert "該当する文書: 0 件" in person.sees
        assert person.app.services._stores.dictionary.entries() == []


async def test_enter_takes_the_first_choice_and_a_bad_answer_keeps_what_was_typed(reviewing):
    async with reviewing() as person:
        await person.press("i")
        await person.type("ゾルグニカ", "enter")
        shown = person.screen.reply.question.choices[0].text
        await person.type("８", "enter")
        assert "numbers shown" in person.sees
        assert person.screen.box.value == "８"
        await person.press("backspace", "enter")
        assert person.app.services._stores.dictionary.lexicon().get("ゾルグニカ").definition == shown
