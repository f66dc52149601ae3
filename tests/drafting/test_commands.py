import json
from contextlib import closing

import pytest

from tests.drafting.server import ModelServer, completion, error

KEY = "not-a-real-key-123"
TEXT = "書誌同定を自動化した。書誌同定の精度を測った。典拠統制と書誌同定を比べた。典拠統制は重要である。"


@pytest.fixture
def scanned(michigo, tmp_path):
    file = tmp_path / "records.jsonl"
    file.write_text("".join(json.dumps({"id": f"shelf-{n}", "text": f"{TEXT}第{n}報。"}) + "\n" for n in range(3)))
    michigo("scan", file)
    return file


def test_it_is_off_until_it_is_set_up(michigo, services):
    assert "no text leaves" in michigo("model", "status").out
    result = michigo("model", "draft", "書誌同定")
    assert result.status == 2 and "config.toml" in result.err
    assert services.drafting.start(print) is None


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"url": ""}, "url"),
        ({"url": "file:///tmp"}, "url"),
        ({"model": ""}, "model"),
        ({"api_key": KEY}, "MICHIGO_MODEL_KEY"),
        ({"timeout": 0}, "timeout"),
    ],
)
def test_a_bad_setting_is_named(michigo, server, folder, settings, named):
    server.configure(folder, **settings)
    result = michigo("model", "draft", "書誌同定")
    assert result.status == 2 and named in result.err and KEY not in result.err and not server.requests


def test_a_key_in_the_address_is_refused(michigo, server, folder):
    server.configure(folder, url=server.url.replace("//", f"//me:{KEY}@"))
    result = michigo("model", "status")
    assert result.status == 2 and KEY not in result.err


def test_a_draft_is_asked_for_once_and_changes_no_record(michigo, server, scanned):
    server.says(broader="同定", definition="同じ資料かどうかの判定", quotation="書誌同定の精度を測った")
    first, again = (michigo("model", "draft", "書誌同定", "--json") for _ in range(2))
    assert first.rows == again.rows and len(server.requests) == 1
    assert first.rows[0]["broader"] == "同定" and first.rows[0]["quotation"]["doc"].startswith("shelf-")
    assert "tiny at 127.0.0.1" in first.err and "this computer" in first.err
    assert michigo("dict", "list", "--json").rows == []
    assert "1" in michigo("model", "forget").out
    assert "nobody has checked" in michigo("model", "draft", "書誌同定").out and len(server.requests) == 2


def test_a_dry_run_shows_exactly_what_is_sent(michigo, server, folder, scanned):
    server.configure(folder, sentences=2)
    shown = michigo("model", "draft", "書誌同定", "--dry-run").rows
    assert not server.requests
    michigo("model", "draft", "書誌同定")
    assert server.requests[0]["messages"] == shown
    assert len(json.loads(shown[1]["content"])["sentences"]) == 2 and "shelf-" not in json.dumps(shown)


def test_accept_above_never_takes_a_draft(michigo, server, scanned):
    server.says(english="drafted name", definition="下書きの定義")
    assert "ready for" in michigo("model", "ahead").out
    asked = len(server.requests)
    michigo("scan", scanned, "--accept-above", "0")
    stored = michigo("dict", "list", "--json")
    assert asked and stored.rows and len(server.requests) == asked
    assert "drafted name" not in stored.out and "下書き" not in stored.out


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (error(401, f"Incorrect API key provided: {KEY}"), "MICHIGO_MODEL_KEY"),
        ((404, {"error": "model 'tiny' not found"}), "model 'tiny' not found"),
        (error(429, "Rate limit reached", "rate_limit_error"), "busy"),
        (error(503, "Loading model", "unavailable_error"), "Loading model"),
        ((502, "<html>Bad Gateway</html>"), "HTTP 502"),
        (None, "cannot reach"),
    ],
)
def test_a_server_that_cannot_answer_is_one_line_and_status_2(michigo, server, monkeypatch, reply, said):
    monkeypatch.setenv("MICHIGO_MODEL_KEY", KEY)
    server.respond = lambda request: reply
    result = michigo("model", "draft", "書誌同定")
    assert result.status == 2 and said in result.err.splitlines()[-1] and KEY not in result.err
    assert server.headers[0]["Authorization"] == f"Bearer {KEY}"


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (error(400, "the request exceeds the available context size", "exceed_context_size_error"), "context size"),
        (completion('{"definition": "途中', "length"), "cut short"),
        (completion(None), "declined"),
        (completion("わかりません"), "not the JSON"),
        ((200, {"choices": []}), "no chat completion"),
        ((200, "<html>It works</html>"), "no chat completion"),
        (completion("a" * (2 << 20)), "over the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_reply_costs_one_term_and_is_not_cached(michigo, server, folder, reply, said):
    server.respond = lambda request: reply
    result = michigo("model", "draft", "書誌同定", "--json")
    assert (result.status, result.rows[0]["definition"]) == (0, None) and said in result.err
    assert not list(folder.glob("drafts/*"))


def test_a_slow_server_is_given_up_on(michigo, server, folder):
    server.configure(folder, timeout=0.2)
    server.may_answer.clear()
    assert "no reply within 0.2 seconds" in michigo("model", "draft", "書誌同定").err


def test_a_server_without_schemas_is_asked_in_plain_words(michigo, server):
    server.respond = lambda r: (
        error(400, "unknown response_format") if "response_format" in r else completion({"broader": "同定"})
    )
    assert michigo("model", "draft", "書誌同定", "--json").rows[0]["broader"] == "同定"


def test_text_goes_to_no_other_address(michigo, server, monkeypatch):
    with closing(ModelServer()) as other:
        monkeypatch.setenv("HTTP_PROXY", other.url.removesuffix("/v1"))
        monkeypatch.setenv("NO_PROXY", "")
        server.respond = lambda request: (307, "", {"Location": f"{other.url}/chat/completions"})
        assert michigo("model", "draft", "書誌同定").status == 2
        assert server.requests and not other.requests


def test_the_key_never_reaches_the_workspace(michigo, server, folder, monkeypatch):
    monkeypatch.setenv("MICHIGO_MODEL_KEY", KEY)
    server.says(english=f"key {KEY}")
    assert KEY not in michigo("model", "draft", "書誌同定", "--verbose").out
    assert list(folder.glob("drafts/*"))
    assert not any(KEY.encode() in file.read_bytes() for file in folder.rglob("*") if file.is_file())


def test_the_benchmark_counts_agreement_with_records_that_the_model_does_not_see(michigo, server, tmp_path):
    glossary = tmp_path / "glossary.csv"
    rows = "用語,読み,上位語,英語,定義\n書誌同定,ショシドウテイ,照合作業,,同じ資料を表すかどうかの判定\n典拠統制,,目録作業,authority control,\n"
    glossary.write_text(rows, encoding="utf-8")
    server.says(
        reading="ショシ ドウテイ",
        broader="照合作業",
        definition="同じ資料かどうかの判定",
        quotation="どこにもない引用文",
    )
    counts = {row["field"]: row for row in michigo("model", "measure", glossary, "--json").rows}
    assert {name: (row["known"], row["drafted"], row["agreed"]) for name, row in counts.items()} == {
        "definition": (1, 1, 1),
        "reading": (1, 1, 1),
        "english": (1, 0, 0),
        "broader": (2, 2, 1),
    }
    assert counts["broader"]["false_quotations"] == 2
    assert "作業" not in "".join(request["messages"][1]["content"] for request in server.requests)
    assert "目録作業" in michigo("model", "measure", glossary).out


def test_matching_headings_are_sent_too(michigo, server, tmp_path):
    (tmp_path / "headings.csv").write_text("用語,上位語\n同定,\n目録,\n", encoding="utf-8")
    michigo("reference", "add", tmp_path / "headings.csv")
    material = json.loads(michigo("model", "draft", "書誌同定", "--dry-run").rows[1]["content"])
    assert "同定" in [heading["label"] for heading in material["headings"]]
