import json

import pytest

from assistant.model.document import Document
from assistant.parsing.attachments import ATTACHMENT, attach
from assistant.parsing.documents import parse_documents
from assistant.syntax.parser import parse_sentence

NOUNS = ("雑誌", "目録", "地図", "写真", "資料", "記録", "図面", "辞書")
OTHERS = (
    "司書が昨日届いた本を並べて、棚を拭いた。",
    "利用者は端末で予約した図書と雑誌の返却期限が過ぎていないかを、窓口で確認してから延長できる。",
    "昨年、県内の市町村が設置した図書館や公民館の利用者が増えたと報告されたため、予算を見直した。",
)


@pytest.fixture(scope="module")
def doubt():
    """Of many sentences like 古い雑誌の目録を調べる, the one that today's parser is least sure of."""
    shapes = [(a, x, y) for a in ("古い", "新しい", "貴重な") for x in NOUNS for y in NOUNS if x != y]
    parsed = {shape: parse_sentence("{}{}の{}を調べる。".format(*shape)).phrases[0] for shape in shapes}
    (adjective, *nouns), phrase = min(parsed.items(), key=lambda item: item[1].confidence)
    other = 3 - phrase.head
    assert dict(phrase.alternatives)[other] > 0.25
    return {
        "text": f"{adjective}{nouns[0]}の{nouns[1]}を調べる。",
        "like": f"{adjective}{nouns[0]}の{nouns[1]}を捨てた。",
        "support": f"{adjective}{nouns[other - 1]}を買った。",
        "fragment": f"{adjective}{nouns[other - 1]}",
        "against": f"{adjective}{nouns[phrase.head - 1]}を買った。",
        "adjective": adjective,
        "noun": nouns[other - 1],
        "was": phrase.head,
        "other": other,
    }


@pytest.fixture
def collection(tmp_path):
    def write(*texts):
        path = tmp_path / "texts.jsonl"
        path.write_text("".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(texts)))
        return path

    return write


@pytest.fixture
def first_phrase(michigo, collection):
    return lambda texts, *flags: michigo("parse", collection(*texts), "--json", *flags).rows[0]["phrases"][0]


def test_other_sentences_change_an_attachment_and_are_named(doubt, first_phrase, michigo, collection):
    texts = [doubt["text"] + doubt["support"] * 3]
    assert first_phrase(texts, "--no-discourse")["head"] == doubt["was"]
    phrase = first_phrase(texts)
    reason = phrase["decided_by"]
    assert (phrase["head"], reason["was"], reason["basis"], reason["preference"]) == (
        doubt["other"],
        doubt["was"],
        "pattern",
        33,
    )
    assert reason["sentences"][0] == {"doc": 0, "start": len(doubt["text"]), "text": doubt["support"]}
    assert (
        f"preference 33\n      0:{len(doubt['text'])}  {doubt['support']}" in michigo("parse", collection(*texts)).out
    )


def test_the_window_spans_documents_and_is_a_setting(doubt, first_phrase, services):
    texts = [doubt["text"], "雨が降る。" * 3, *[doubt["support"]] * 8]
    assert first_phrase(texts)["decided_by"]["sentences"][0]["doc"] == 2
    (services.folder / "config.toml").write_text("[discourse]\nwindow = 3\n")
    assert first_phrase(texts)["head"] == doubt["was"]
    assert first_phrase(texts, "--window", 20)["head"] == doubt["other"]


def test_fragments_change_nothing(doubt, first_phrase):
    assert first_phrase([doubt["text"] + f"\n{doubt['fragment']}" * 9])["head"] == doubt["was"]


def test_an_entrys_synonym_is_evidence(doubt, first_phrase, michigo):
    texts = [doubt["text"] + f"{doubt['adjective']}ゾルバを買った。" * 20]
    assert first_phrase(texts)["head"] == doubt["was"]
    michigo("dict", "add", "ゾルバ", "--synonym", doubt["noun"])
    assert first_phrase(texts)["decided_by"]["basis"] == "synonym"


def test_an_answer_outranks_everything_until_it_is_undone(doubt, first_phrase, services, stores):
    attach(stores.dictionary, parse_sentence(doubt["text"]), 0, doubt["other"])
    for text, basis in ((doubt["text"], "answer"), (doubt["like"], "like-answer")):
        for flags in ((), ("--no-discourse",)):
            phrase = first_phrase([text + doubt["against"] * 30], *flags)
            assert (phrase["head"], phrase["decided_by"]["basis"]) == (doubt["other"], basis)
            assert phrase["decided_by"]["sentences"][0]["text"] == doubt["text"]
    services.history.undo()
    assert "decided_by" not in first_phrase([doubt["text"]])


def test_contrary_answers_each_hold_in_their_own_sentence(doubt, first_phrase, stores):
    attach(stores.dictionary, parse_sentence(doubt["text"]), 0, 1)
    attach(stores.dictionary, parse_sentence(doubt["like"]), 0, 2)
    third = doubt["text"].replace("調べる", "探す")
    assert [first_phrase([text])["head"] for text in (doubt["text"], doubt["like"], third)] == [1, 2, 2]


def test_an_answer_replaces_one_that_crosses_it(services, stores):
    sentence = parse_sentence("司書が昨日届いた本を並べた。")
    attach(stores.dictionary, sentence, 0, 2)
    attach(stores.dictionary, sentence, 1, 4)
    assert [answer.label for answer in services.parsing.attachment_answers()] == ["昨日 → 並べた"]
    (parsed,) = parse_documents([Document("d", sentence.text)], answers=services.parsing.attachment_answers())
    assert parsed.heads[1] == 4


def test_answers_are_replayed_and_junk_is_passed_over(doubt, services, stores, tmp_path):
    session = services.review.open_session(["texts"])
    attach(stores.dictionary, parse_sentence(doubt["text"]), 0, doubt["other"], session.id)
    answers = services.parsing.attachment_answers()
    services.review.save_session(session, tmp_path / "saved.jsonl")
    services.history.undo()
    services.review.replay_session(tmp_path / "saved.jsonl")
    with stores.dictionary.answering("attach", "junk") as draft:
        for at, junk in enumerate(("text", {}, answers[0]._replace(head=999).to_json())):
            draft.decide(ATTACHMENT, str(at), junk)
    assert services.parsing.attachment_answers() == answers


def test_results_do_not_depend_on_the_number_of_processes(doubt, michigo, collection, stores, monkeypatch):
    monkeypatch.setattr("assistant.discourse.windows._SHORTEST", 10)
    attach(stores.dictionary, parse_sentence("司書が本を並べて帰った。"), 0, 2)
    path = collection(*[doubt["text"] + doubt["support"] * 3 + "司書が本を並べて帰った。"] * 9)
    one, two = (michigo("parse", path, "--json", "--window", 3, "--jobs", jobs).out for jobs in (1, 2))
    assert one == two and one.count('"pattern"') == one.count('"answer"') == 9


@pytest.fixture
def queue(doubt, services, collection):
    texts = [doubt["text"], doubt["like"], doubt["like"], doubt["against"], *OTHERS]
    services.scanning.scan([str(collection(*texts))], jobs=1)
    queue = services.ambiguities.queue()
    queue.list_all()
    queue.read_all()
    return queue


def test_the_queue_asks_once_for_like_cases_and_counts_them(doubt, queue, services):
    first, *others = queue.questions
    assert first.text == doubt["adjective"] not in [question.text for question in others]
    assert [q.priority for q in queue.questions] == sorted((q.priority for q in queue.questions), reverse=True)
    case = queue.case(first)
    choice = [choice.head for choice in case.choices].index(doubt["other"])
    assert case.tree(choice).heads[0] == doubt["other"]
    assert case.supports(1 - choice)[0].note.sentence.text == doubt["against"]
    assert queue.answer(case, choice).like_cases == 2
    assert doubt["adjective"] not in [question.text for question in queue.questions]
    services.history.undo()
    queue.refresh()
    assert queue.questions[0].key == first.key


def test_a_skipped_question_stays_last_in_later_sittings(queue, services):
    first = queue.questions[0]
    queue.skip(first)
    later = services.ambiguities.queue()
    later.list_all()
    later.read_all()
    assert later.questions[-1].key == queue.questions[-1].key == first.key != later.questions[0].key


def test_an_answer_given_while_text_is_being_read_applies_to_it(doubt, queue, services, stores):
    other = services.ambiguities.queue()
    portion = other.read()
    attach(stores.dictionary, parse_sentence(doubt["text"]), 0, doubt["other"])
    other.refresh()
    other.take_in(portion)
    assert other.notes[doubt["like"]].outline.heads[0] == doubt["other"]


def test_a_terms_table_follows_the_answers(doubt, queue, services, stores):
    attach(stores.dictionary, parse_sentence(doubt["text"]), 0, doubt["other"])
    table = services.ambiguities.attachments_of(doubt["noun"])
    assert [answer.sentence for answer in table.answers] == [doubt["text"]]
    assert [cell.preference for cell in table.usage if not cell.modifies and cell.other in doubt["adjective"]] == [20]
