import logging
from queue import SimpleQueue

import pytest

from assistant.drafting.drafter import Drafter
from assistant.drafting.endpoint import ModelEndpoint
from assistant.drafting.queue import DraftQueue
from assistant.drafting.request import DraftRequest
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from tests.drafting.server import completion, error

PATIENCE = 60


def explained(*terms):
    return [Explanation(term, 2, None, False, ()) for term in terms]


@pytest.fixture
def ready():
    return SimpleQueue()


@pytest.fixture
def start(server, folder, ready):
    queues = []

    def started(pause):
        drafter = Drafter(ModelEndpoint(server.url, "tiny"), folder / "drafts")
        queues.append(DraftQueue(drafter, lambda each: DraftRequest(each.term), ready.put, pause))
        return queues[-1]

    yield started
    for queue in queues:
        queue.close()


def test_answers_and_closing_do_not_wait_for_a_model_that_hangs(server, services, ready):
    server.may_answer.clear()
    drafts = services.drafting.start(ready.put)
    drafts.want(explained("書誌同定"))
    assert server.was_asked.wait(PATIENCE)
    assert drafts.offers("書誌同定") == () and "waiting" in drafts.status("書誌同定").en
    assert services.records.add(Entry("書誌同定")).answer
    drafts.close()
    assert ready.empty()


def test_the_latest_wishes_come_first(server, start, ready):
    server.says(broader="作業")
    server.may_answer.clear()
    drafts = start(pause=1000)
    drafts.want(explained("書誌同定", "典拠統制"))
    assert server.was_asked.wait(PATIENCE)
    drafts.want(explained("件名付与", "書誌同定"))
    server.may_answer.set()
    assert [ready.get(timeout=PATIENCE) for _ in range(2)] == ["書誌同定", "件名付与"]
    assert [offer.value for offer in drafts.offers("件名付与")] == ["作業"] and drafts.status("件名付与") is None


def test_during_an_outage_the_server_is_left_alone_and_the_cache_still_serves(
    server, start, ready, folder, monkeypatch, caplog
):
    server.says(broader="作業")
    Drafter(ModelEndpoint(server.url, "tiny"), folder / "drafts").draft(DraftRequest("件名付与"))
    monkeypatch.setenv("MICHIGO_MODEL_KEY", "not-a-real-key")
    server.respond = lambda request: error(401, "bad key not-a-real-key")
    drafts = start(pause=1000)
    with caplog.at_level(logging.WARNING):
        drafts.want(explained("書誌同定", "典拠統制", "件名付与"))
        assert [ready.get(timeout=PATIENCE) for _ in range(3)][-1] == "件名付与"
    assert len(server.requests) == 2 and "HTTP 401" in drafts.status("典拠統制").en and drafts.offers("件名付与")
    assert "HTTP 401" in caplog.text and "not-a-real-key" not in caplog.text


def test_it_tries_again_when_the_pause_is_over(server, start, ready):
    replies = iter([error(503, "Loading model"), completion({"broader": "作業"})])
    server.respond = lambda request: next(replies)
    drafts = start(pause=0.01)
    drafts.want(explained("書誌同定"))
    while not drafts.offers("書誌同定"):
        ready.get(timeout=PATIENCE)
    assert len(server.requests) == 2


def test_a_malformed_reply_does_not_stop_the_next_term(server, start, ready):
    replies = iter([completion("???"), completion({"broader": "作業"})])
    server.respond = lambda request: next(replies)
    drafts = start(pause=1000)
    drafts.want(explained("書誌同定", "典拠統制"))
    assert [ready.get(timeout=PATIENCE) for _ in range(2)] == ["書誌同定", "典拠統制"]
    assert "not the JSON" in drafts.status("書誌同定").en and drafts.offers("典拠統制")
