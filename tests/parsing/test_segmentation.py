import json

import pytest

from assistant.knowledge.connection import ConnectionCounts
from assistant.model.document import Sentence
from assistant.morphology.answered_bounds import SEGMENTATION
from assistant.morphology.connection.classes import pair_of
from assistant.morphology.connection.counting import count_sentence
from assistant.morphology.connection.lattice import words_at
from assistant.morphology.connection.segmentation import Policy, Segmentation
from assistant.morphology.connection.table import Thresholds
from assistant.morphology.words import tokenize
from assistant.parsing import segmented as segmented_parsing
from assistant.parsing.segmentation import divided, packed, unpacked

SHOES = "ここではきものをぬぐ。"


def words(segmenter, text):
    return divided(segmenter.segmentation.segment(text).words)


def test_an_answer_holds_for_its_text_counts_and_is_undone(services, stores):
    segmenter = services.parsing.segmenter
    (doubt,) = segmenter.doubts("狭山丘陵の地図を見る。")
    assert divided(doubt.choices[1]) == "狭山／丘陵"
    before, right = words(segmenter, "昔の狭山丘陵の道。"), pair_of(*doubt.choices[1])
    strength = segmenter.segmentation.table.strength(right)
    number = segmenter.answer(doubt, 1)
    assert stores.dictionary.log.get(number).action == "segment"
    assert words(segmenter, "昔の狭山丘陵の道。") == "昔／の／狭山／丘陵／の／道／。"
    assert segmenter.doubts("狭山丘陵の地図を見る。") == []
    assert segmenter.segmentation.table.strength(right) > strength
    services.history.undo()
    assert words(segmenter, "昔の狭山丘陵の道。") == before
    assert segmenter.segmentation.table.strength(right) == strength


def test_confirming_sudachi_closes_the_question(services):
    segmenter, text = services.parsing.segmenter, "狭山丘陵の地図を見る。"
    before = words(segmenter, text)
    segmenter.answer(segmenter.doubts(text)[0], 0)
    assert (words(segmenter, text), segmenter.doubts(text)) == (before, [])


def test_a_close_entry_is_asked_about_and_an_answer_lets_it_win(services, michigo):
    michigo("dict", "add", "館員")
    segmenter, text = services.parsing.segmenter, "図書館員数を調べる。"
    (doubt,) = segmenter.doubts(text)
    segmenter.answer(doubt, 1)
    assert segmenter.segmentation.segment(text).words[1].entry.term == "館員"


def test_answers_of_one_kind_add_up_in_the_table(services):
    segmenter = services.parsing.segmenter
    particle, topic = tokenize(SHOES)[1:3]
    contest = pair_of(particle, words_at(SHOES, 3, 7)[0]), pair_of(particle, topic)
    wins, corrections = segmenter.segmentation.table.wins(*contest), segmenter.segmentation.table.corrections(*contest)
    segmenter.divide(SHOES, ["はきもの"])
    segmenter.divide("ここではしらをみる。", ["はしら"])
    table = segmenter.segmentation.table
    assert (table.wins(*contest), table.corrections(*contest)) == (wins + 2, corrections + 2)


@pytest.mark.parametrize("value", [1, {}, {"around": [1, 2]}, {"around": "ab", "sudachi": [], "chosen": []}])
def test_what_is_no_answer_is_passed_over(services, stores, value):
    with stores.dictionary.answering("segment", "x") as draft:
        draft.decide(SEGMENTATION, "本", value)
    assert words(services.parsing.segmenter, "本を読む") == "本／を／読む"


def test_a_worker_gets_the_same_answers(services, stores):
    segmenter = services.parsing.segmenter
    segmenter.divide(SHOES, ["で", "はきもの"])
    copy = unpacked(json.loads(json.dumps(packed(segmenter.segmentation))), stores.dictionary.lexicon())
    assert divided(copy.segment(SHOES).words) == "ここ／で／はきもの／を／ぬぐ／。"


@pytest.mark.parametrize(
    ("when", "objection", "tag"), [("before", 9, "動詞"), ("after", 9, "代名詞"), ("after", 0, "動詞")]
)
def test_only_after_parsing_can_the_parser_object(monkeypatch, when, objection, tag):
    monkeypatch.setattr(segmented_parsing, "_OBJECTION", objection)
    pronoun, *rest = tokenize(text := "それは十分だ。")
    verb, counts = next(word for word in words_at(text, 0, 2) if word.pos[5].startswith("連用形")), ConnectionCounts()
    count_sentence(counts, [verb, *rest], [pronoun, *rest])
    segmentation = Segmentation(policy=Policy(Thresholds(1, 1), when), counts=counts)
    (parsed,) = segmented_parsing.parse_segmented([Sentence(text)], segmentation)
    assert parsed.phrases[0].words[0].pos[0] == tag


def test_the_command_ranks_readings(michigo):
    _, row = michigo("segment", "本だ。それは十分だ。", "--json").rows
    stretch = row["stretches"][0]
    assert (stretch["text"], stretch["start"], stretch["decided_by"]) == ("それ", 3, "sudachi")
    assert [choice["words"][0]["pos"] for choice in stretch["alternatives"][:2]] == ["代名詞", "動詞-一般"]
    assert "動詞-一般(連用形)" in michigo("segment", "それは十分だ。").out


def test_an_answer_on_the_command_line_reaches_the_parser_until_forgotten(michigo, tmp_path):
    (path := tmp_path / "text.txt").write_text(SHOES, encoding="utf-8")

    def phrases():
        return [phrase["text"] for phrase in michigo("parse", path, "--json").rows[0]["phrases"]]

    assert phrases() == ["ここでは", "きものを", "ぬぐ。"]
    assert "answer" in michigo("segment", SHOES, "--answer", "で/はきもの").out
    assert phrases() == ["ここで", "はきものを", "ぬぐ。"]
    michigo("segment", SHOES, "--forget")
    assert phrases() == ["ここでは", "きものを", "ぬぐ。"]


@pytest.mark.parametrize(
    "arguments", [[" "], [SHOES, "--answer", "本/棚"], [SHOES, "--answer", "もの"], [SHOES, "--answer", "/"]]
)
def test_bad_input_is_one_line(michigo, arguments):
    result = michigo("segment", *arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("line", ['when = "soon"', "when = [1]", "ratio = 0", 'difference = "x"'])
def test_a_bad_setting_is_named(michigo, services, line):
    (services.folder / "config.toml").write_text(f"[connection]\n{line}\n")
    result = michigo("segment", SHOES)
    assert result.status == 2
    assert f"connection.{line.split()[0]}" in result.err


def test_bytes_that_are_not_text_can_be_answered_about(michigo):
    assert michigo("segment", "本\udcff", "--answer", "本/\udcff").status == 0
