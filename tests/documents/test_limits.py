import gzip
import io
import socket
import zipfile
import zlib

import pytest

from assistant.documents import faults, opening

ITEM = "<rss><channel><item><title>排架{}</title></item></channel></rss>"


@pytest.fixture
def server():
    with socket.create_server(("127.0.0.1", 0)) as listening:
        listening.setblocking(False)
        yield f"http://127.0.0.1:{listening.getsockname()[1]}/a.dtd"
        with pytest.raises(BlockingIOError):
            listening.accept()


def test_an_external_entity_is_refused_unread(refusal, tmp_path, server):
    (tmp_path / "private").write_text("secret")
    for address in ((tmp_path / "private").as_uri(), server):
        message = refusal("a.xml", f'<!DOCTYPE rss [<!ENTITY e SYSTEM "{address}">]>' + ITEM.format("&e;"))
        assert "&e; is not resolved" in message
        assert "entit" in refusal("a.xml", f'<!DOCTYPE rss [<!ENTITY % e SYSTEM "{address}"> %e;]>' + ITEM.format(""))


def test_an_external_dtd_is_not_loaded(read, refusal, tmp_path, server):
    (tmp_path / "a.dtd").write_text('<!ENTITY e "secret">')
    for address in ((tmp_path / "a.dtd").as_uri(), server):
        assert read("a.xml", f'<!DOCTYPE rss SYSTEM "{address}">' + ITEM.format("")).lines == ["排架"]
        assert "secret" not in refusal("a.xml", f'<!DOCTYPE rss SYSTEM "{address}">' + ITEM.format("&e;"))


@pytest.mark.parametrize("use", ["&e9;", '<a b="&e9;"/>', '<a b="&e0;"/>'])
def test_internal_entities_are_not_expanded(refusal, use):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    assert "entit" in refusal("a.xml", f'<!DOCTYPE rss [<!ENTITY e0 "本">{entities}]>' + ITEM.format(use))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.xml", "<a>" * 300 + "本" + "</a>" * 300, "depth"),
        ("a.html", "<div>" * 3000 + "本", "nested past the limit"),
        ("a.md", ">" * 200 + "本", "nested past the limit"),
        ("a.json", "[" * 200 + '"本"' + "]" * 200, "nested past the limit"),
        ("a.jsonl", '{"a":' * 100_000, "nested past the limit"),
    ],
    ids=["xml", "html", "markdown", "json", "jsonl"],
)
def test_deep_nesting_is_refused(refusal, name, content, cause):
    assert cause in refusal(name, content)


def zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", data)
    return packed.getvalue()


@pytest.mark.parametrize(
    "pack", [gzip.compress, zipped, lambda data: b"%PDF-1.4\nstream\n" + zlib.compress(data) + b"\nendstream"]
)
def test_great_expansion_is_refused(refusal, monkeypatch, pack):
    monkeypatch.setattr(faults, "FREE_EXPANSION", faults.MEGABYTE)
    assert "expands past the limit" in refusal("unnamed", pack(b" " * 3 * faults.MEGABYTE))


def test_a_huge_file_is_refused(refusal, tmp_path):
    with (tmp_path / "a.txt").open("wb") as file:
        file.write("本を並べる。\n".encode() * 10_000)
        file.truncate(faults.LARGEST_WHOLE_FILE + 1)
    assert "over the limit of 256 MB" in refusal("a.txt")


def test_an_endless_line_is_refused(refusal, monkeypatch):
    monkeypatch.setattr(opening, "LONGEST_RECORD", 1000)
    assert "a line is over the limit" in refusal("a.jsonl", '{"text": "' + "本" * 2000)
