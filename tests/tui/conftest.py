import asyncio
import json
import shutil
from contextlib import asynccontextmanager, closing
from dataclasses import replace

import pytest
from rich.cells import cell_len
from textual import events

from assistant.locale.message import Message
from assistant.model.hypothesis import Evidence, Explanation, Hypothesis
from assistant.model.reading import PartReading
from assistant.model.records.entry import Entry
from assistant.model.records.proposal import Offer, Proposal
from assistant.storage.location import workspace_folder
from assistant.tui.app import MichigoApp
from assistant.tui.base import GLANCE
from assistant.tui.keys import now
from assistant.tui.widgets.panel import Panel
from assistant.workspace.services import Services

TEXTS = [
    "書誌同定器の開発\n書誌同定器は重複レコードを検出する。機関リポジトリに書誌同定器を導入した。音声自動認識も試した。",
    "機関リポジトリの運用\n機関リポジトリで画像解析を行う。動画解析と音声自動認識は今後の課題である。",
    "画像解析と動画解析\n画像解析の結果を動画解析に使う。書誌同定器が重複レコードを示す。音声自動認識で字幕を作る。",
]


class Person:
    """Uses the application through Pilot, and looks before pressing a key."""

    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def screen(self):
        return self.app.screen

    @property
    def term(self):
        return self.screen.card.term.term

    @property
    def record(self):
        return self.screen.pending.record

    @property
    def stored(self):
        return {entry.term: entry for entry in self.app.services.records.search()}

    @property
    def waiting(self):
        return [term.term for term in self.app.get_screen("review").review.terms]

    @property
    def sees(self):
        return "\n".join(strip.text for strip in self.screen._compositor.render_strips())

    async def until(self, condition):
        # The limit only ends a test that hangs.
        async with asyncio.timeout(300):
            while not (condition in self.sees if isinstance(condition, str) else condition()):
                await asyncio.sleep(0.02)

    async def look(self):
        """Wait until the work is done, and its result has been on the screen for long enough to be answered."""
        await self.pilot.pause()
        await self.until(self._is_idle)
        await self.pilot.pause()
        await self.until(lambda: self._is_idle() and self.has_had_a_glance())

    def has_had_a_glance(self):
        panels = (panel for panel in self.screen.query(Panel) if panel.region.area)
        times = [self.app.unsettled_at, *(at for panel in panels for at in panel._drawn_at.values())]
        return None not in times and now() >= max(times) + GLANCE

    def _is_idle(self):
        busy = any(worker.group != "explain" and not worker.is_finished for worker in self.app.workers)
        return not busy and getattr(getattr(self.screen, "card", None), "is_current", True)

    def burst(self, *keys):
        """Keys that arrive together, as when they are typed ahead."""
        for key in keys:
            self.app.post_message(events.Key(key, key if len(key) == 1 else None))

    async def press(self, *keys):
        for key in keys:
            self.burst(key)
            await self.look()

    async def type(self, text, *keys):
        self.burst(*text, *keys)
        await self.look()

    async def go_to(self, term):
        await self.type("", "home", *["down"] * self.waiting.index(term))

    async def click(self, text, **how):
        y, line = next((y, line) for y, line in enumerate(self.sees.split("\n")) if text in line)
        await self.pilot.click(offset=(cell_len(line[: line.index(text)]), y), **how)
        await self.look()

    def reads(self, selector):
        """A panel's whole text with its lines rejoined."""
        lines = self.screen.query_one(selector, Panel).lines
        return "".join("".join(span.text for span in line).strip() for line in lines)


@pytest.fixture(autouse=True)
def no_index_building(monkeypatch):
    monkeypatch.setattr("assistant.morphology.completion.start_building", lambda path: None)


@pytest.fixture(scope="session")
def texts(tmp_path_factory):
    path = tmp_path_factory.mktemp("texts") / "reports.jsonl"
    path.write_text("".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(TEXTS)))
    return path


@pytest.fixture(scope="session")
def scanned_once(tmp_path_factory, texts):
    folder = tmp_path_factory.mktemp("scanned")
    with closing(Services(folder)) as services:
        services.review.open_session(services.scanning.scan([str(texts)], jobs=1).sources)
    return folder


@pytest.fixture
def scanned(scanned_once, private_workspace):
    shutil.copytree(scanned_once, workspace_folder(), dirs_exist_ok=True)


@pytest.fixture
def using():
    """Opens the application on the test's workspace, by default at the latest session."""

    @asynccontextmanager
    async def opened(language="en", size=(80, 24), resume=True, **options):
        with closing(Services()) as services:
            session = services.review.find_session() if resume else None
            app = MichigoApp(services, language, session=session, include_tail=True, **options)
            async with app.run_test(size=size) as pilot:
                person = Person(app, pilot)
                yield person

    return opened


@pytest.fixture
def reviewing(scanned, using):
    @asynccontextmanager
    async def opened(*arguments, **options):
        async with using(*arguments, **options) as person:
            await person.look()
            yield person

    return opened


@pytest.fixture
def fixed_hypotheses(monkeypatch):
    """Three hypotheses for any term, so that a test does not depend on the models."""

    def explain(service, term):
        sentences = tuple(service._stores.collection.sentences_with(term))
        precedent = service._stores.dictionary.lexicon().get("画像解析") and term == "動画解析"
        tree, parts = (
            ((term[:1], term[1:2]), term[2:]),
            (PartReading(term[:2], "ヨ"), PartReading(term[2:], "ミ", True, ("メ",))),
        )
        record = Entry(
            term, reading="ヨ ミ", reading_certain=False, word_class="activity", definition_from="structure", tree=tree
        )
        hypotheses = [
            Hypothesis(
                tree,
                f"{term}の意味{name}",
                score,
                word_class="activity",
                evidence=(
                    Evidence(Message(f"reason {name}", f"根拠{name}"), sentences[0] if sentences else None),
                    Evidence(Message("true of any term", "一般論"), is_general=True),
                ),
                proposal=Proposal(
                    replace(record, definition=f"{term}の意味{name}", broader=f"上位{name}"),
                    (Offer("related", "目録", "text", 0.4),),
                ),
            )
            for name, score in zip("CBA" if precedent else "ABC", (0.6, 0.25, 0.1), strict=True)
        ]
        return Explanation(term, 2, "ヨミ", False, tuple(hypotheses), sentences, reading_parts=parts)

    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain", explain)
    monkeypatch.setattr("assistant.workspace.review.ReviewService._explain_after", None)
    return explain
