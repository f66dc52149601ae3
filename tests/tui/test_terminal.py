"""What goes wrong between Japanese text and a terminal."""

import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.extraction.ranking.found import FoundTerms
from assistant.extraction.ranking.ranked import ROW, RankedTerm
from assistant.locale.message import Message
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence, Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.records.proposal import Proposal
from assistant.model.term import Term
from assistant.tui.excerpts import excerpt, highlighted
from assistant.tui.spans import folded, harmless, width_of

MARKUP = "[NDC]007 [/注]x"
ESCAPES = "\x1b[31m\x1b]0;title\x07\x9b"
LONG = "".join(chr(ord("亜") + at) for at in range(60))


def text_of(lines):
    return "".join(span.text for line in lines for span in line)


@pytest.mark.parametrize(("text", "shown"), [(MARKUP, MARKUP), (ESCAPES, "␛[31m␛]0;title␇\ufffd")])
async def test_a_documents_text_is_shown_as_written(reviewing, fixed_hypotheses, monkeypatch, text, shown):
    def explain(services, term):
        sentence = Sentence(f"{text}の{term}")
        hypothesis = Hypothesis(
            term, text, 0.5, evidence=(Evidence(Message(text, text)),), proposal=Proposal(Entry(term, definition=text))
        )
        return replace(fixed_hypotheses(services, term), hypotheses=(hypothesis,), sentences=(sentence,))

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    async with reviewing(size=(120, 30)) as person:
        assert person.sees.count(shown) == 3
        for key in ("e", "enter", "d", "e"):
            await person.press(key)
            assert not {"\x1b", "\x07", "\x9b"} & set(person.sees)
            assert shown in person.sees or key == "enter"


async def test_markup_in_an_answer_is_shown_as_written(reviewing, fixed_hypotheses):
    async with reviewing() as person:
        await person.type("l" + MARKUP, "enter")
        assert MARKUP in person.reads("#message")
        await person.press("d")
        assert MARKUP in person.reads("#details")


async def test_keys_work_with_the_ime_on(reviewing, fixed_hypotheses):
    async with reviewing("ja") as person:
        first = person.term
        await person.press("ｙ")
        second = person.term
        await person.press("２")
        entries = person.app.services._stores.dictionary.lexicon()
        assert (entries.get(first).definition[-1], entries.get(second).definition[-1]) == ("A", "B")
        await person.press("う")
        assert person.term == second
        await person.type("そうおもう")
        assert person.app.services._stores.dictionary.lexicon().get(first)
        await person.type("", "escape")
        await person.type("・ｙ１図書館情報")
        assert person.screen.queue.box.value == "ｙ１図書館情報"


def test_kitty_keys_are_off_before_textual_loads():
    """With them on, an IME commit of five characters is garbled."""
    program = (
        "import assistant.tui.app; from textual import constants; from textual._xterm_parser import XTermParser;"
        "print(constants.DISABLE_KITTY_KEY, ''.join(key.character for key in XTermParser().feed('図書館情報')))"
    )
    environment = {name: value for name, value in os.environ.items() if not name.startswith("TEXTUAL")}
    done = subprocess.run([sys.executable, "-Xutf8", "-c", program], env=environment, capture_output=True, check=True)
    assert done.stdout.decode().split() == ["True", "図書館情報"]


async def test_sixty_characters_fold_in_narrow_columns(reviewing, fixed_hypotheses, monkeypatch, services):
    found = FoundTerms(
        RankedTerm.of(np.empty(0, ROW), []), services._stores.dictionary.lexicon(), [Term(LONG, (LONG,), 3, 1, 1, 1.0)]
    )
    monkeypatch.setattr("assistant.scanning.scanner.Scanner.terms_by_name", lambda *_: found)
    services.records.add(Entry(LONG[::-1]))

    def column(person, selector):
        region = person.screen.query_one(selector).region
        strips = person.screen._compositor.render_strips()[region.y : region.bottom]
        return "".join(c for strip in strips for c in strip.crop(region.x, region.right).text if c in LONG)

    async with reviewing() as person:
        assert column(person, "RowList") == LONG
        assert column(person, "#card").startswith(LONG)
        await person.press("d")
        assert column(person, "RowList") == column(person, "#details") == LONG[::-1]


@given(st.text(st.sampled_from("あ漢ｱﾞaZ 、。「」\t\n\x1b\u3099𠮷[]"), max_size=80), st.integers(8, 40))
def test_folding_loses_nothing_and_fits(text, width):
    lines = folded(text, width)
    assert all(width_of(line) <= width for line in lines)
    assert harmless(text_of(lines)).replace(" ", "") == harmless(text).replace(" ", "")


def test_no_line_begins_with_a_full_stop():
    assert [text_of([line]) for line in folded("あいうえ。かき", 8)] == ["あいう", "え。かき"]


@given(st.text(max_size=30), st.text(max_size=3))
def test_highlighting_keeps_the_text(text, word):
    assert text_of([highlighted(text, [word])]) == text


def test_a_term_is_highlighted_in_any_width():
    assert [span.text for span in highlighted("㍿のｻｰﾊﾞとサーバ", ["サーバ"]) if span.role] == ["ｻｰﾊﾞ", "サーバ"]


def test_a_long_sentence_is_shortened_around_the_term():
    lines = excerpt("前" * 9000 + "書誌同定" + "後" * 9000, ["書誌同定"], 40, 2)
    assert len(lines) == 2
    assert text_of(lines).startswith("…前")
    assert "書誌同定" in text_of(lines)
