import json
from contextlib import closing

import pytest

from assistant.workspace.services import Services

TEXTS = [
    *(f"古い図面の記録を書誌同定器で{verb}。" for verb in ("調べる", "探す", "並べる")),
    "昨年、県内の市町村が設置した[/注]図書館や公民館の利用者が増えたと報告されたため、書誌同定器を導入した。",
    "利用者は端末で予約した図書と雑誌の返却期限が過ぎていないかを確認してから、書誌同定器で延長できる。",
]


@pytest.fixture
def doubtful(tmp_path):
    path = tmp_path / "texts.jsonl"
    path.write_text("".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(TEXTS * 2)))
    with closing(Services()) as services:
        services.review.open_session(services.scanning.scan([str(path)], jobs=1).sources)


async def arrive(person, *, list_all=True):
    await person.look()
    await person.press("a")
    await person.until(lambda: person.screen.review and person.screen.queue.is_read)
    await person.press(*["p"] * list_all)
    await person.look()


def readings(person):
    return [answer.label for answer in person.app.services.parsing.attachment_answers()]


async def test_one_key_answers_settles_like_cases_and_is_undone(doubtful, using):
    async with using() as person:
        await arrive(person)
        question, card = person.screen.rows.current, person.screen.card
        other = 0 if card.choice else 1
        reading = card.case.choices[other].label
        assert reading in person.sees and "(1)" in person.sees and "(2)" in person.sees
        tree = person.reads("#case").partition("Tree")[2].partition("Elsewhere")[0]
        await person.press("left" if card.choice else "right")
        assert person.reads("#case").partition("Tree")[2].partition("Elsewhere")[0] != tree
        await person.press("１２"[other])
        assert readings(person) == [reading]
        assert "also settled" in person.sees and person.screen.rows.current.key != question.key
        await person.press("u")
        assert readings(person) == [] and person.screen.rows.current.key == question.key


async def test_another_arc_is_corrected_and_shows_in_the_dictionary(doubtful, using, michigo):
    michigo("dict", "add", "書誌同定器")
    async with using("ja") as person:
        await arrive(person)
        question = person.screen.rows.current
        await person.type("]" * (len(question.note.ends) - 2 - question.phrase))
        await person.press("enter")
        (reading,) = readings(person)
        assert reading.startswith("書誌同定器") and person.screen.rows.current.key == question.key
        await person.press("d")
        await person.press("A")
        await person.until("係り先の語")
        await person.until(f"✓ {reading}")
        await person.press("escape", "left", "x")
        assert readings(person) == []


async def test_an_unknown_term_is_confirmed_from_the_sentence(doubtful, using, fixed_hypotheses):
    async with using() as person:
        await arrive(person)
        terms = list(person.screen.card.terms)
        await person.press("e", *[str(terms.index("書誌同定器") + 1)] * (len(terms) > 1))
        await person.press("2")
        assert person.app.services._stores.dictionary.lexicon().get("書誌同定器").definition == "書誌同定器の意味B"
        case = person.screen.card.case
        assert "書誌同定器" not in person.screen.card.terms
        assert [entry.term for entry in case.tree(0).entries] == ["書誌同定器"]


async def test_a_key_typed_ahead_answers_nothing_unseen(doubtful, using):
    async with using() as person:
        await arrive(person)
        person.burst("enter", "enter", "enter")
        await person.look()
        assert len(readings(person)) == 1


@pytest.mark.parametrize("size", [(40, 12), (140, 45)])
async def test_every_question_can_be_shown_and_answered(doubtful, using, size):
    async with using(size=size) as person:
        await arrive(person)
        await person.press("h", "m", "escape", "s")
        queue = person.screen.queue
        while queue.questions:
            queue.answer(queue.case(queue.questions[0]), 0)
        person.screen.answered(None, stay=False)
        await person.until("No doubtful")


async def test_questions_that_change_only_the_parse_are_put_away(doubtful, using):
    async with using() as person:
        await arrive(person, list_all=False)
        assert not person.screen.rows.items and "p lists those that change only the parse" in person.reads("#case")
        await person.press("p")
        assert "Changes the parse" in person.sees
        await person.press("p")
        assert not person.screen.rows.items


async def test_each_choice_shows_the_definition_that_the_review_then_proposes(using, tmp_path):
    short = "書庫の壁に生じる白い斑点"
    text = f"湿気の多い季節に、{short}をゾルグニカと呼ぶ。\nゾルグニカを調べた。\nゾルグニカが増えた。"
    (path := tmp_path / "damage.txt").write_text(text, encoding="utf-8")
    with closing(Services()) as services:
        services.review.open_session(services.scanning.scan([str(path)], jobs=1).sources)
    async with using(size=(120, 40)) as person:
        await arrive(person, list_all=False)
        assert "Changes the record proposed for ゾルグニカ: Definition" in person.sees
        assert "Definition: 湿気の多い" in person.sees and f"Definition: {short}" in person.sees
        await person.press(str(len(person.screen.card.case.choices)), "r")
        await person.go_to("ゾルグニカ")
        assert person.record.definition == short


async def test_without_text_it_says_how_to_begin(using):
    async with using(resume=False) as person:
        await person.look()
        person.app.action_go("ambiguity")
        await person.until("No text yet")


async def test_doubtful_word_bounds_are_asked_too(using, tmp_path, michigo):
    for term in ("人参", "参政権", "外国人参政", "京都府", "府中市"):
        michigo("dict", "add", term)
    texts = (
        "数十分{}。",
        "製造業者が{}。",
        "東京都府中市で{}。",
        "外国人参政権が{}。",
        "不適合性が{}。",
        "一台当たり{}。",
    )
    path = tmp_path / "bounds.txt"
    path.write_text("".join(text.format(verb) for text in texts for verb in ("かかる", "増えた")))
    with closing(Services()) as services:
        services.review.open_session(services.scanning.scan([str(path)], jobs=1).sources)
    async with using() as person:
        await arrive(person)
        row, question = next((row, q) for row, q in enumerate(person.screen.rows.items) if q.phrase is None)
        await person.press(*["down"] * row, "right")
        reading = person.screen.card.case.choices[1].label
        assert "divided into words?" in person.sees and reading in person.sees
        await person.press("enter")
        assert f"✓ {reading} also settled 1 like case" in person.sees
        assert question.key not in [q.key for q in person.screen.rows.items]
        await person.press("u")
        assert person.screen.rows.current.key == question.key
