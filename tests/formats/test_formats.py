"""Each folder here is a workspace as a release wrote it, and must open whole for good. Never remake one."""

import json
import shutil
from pathlib import Path

import pytest

from assistant.storage import dictionary_schema
from assistant.storage.collection import schema as collection_schema
from assistant.storage.copies import sound_version
from assistant.workspace.services import Services

FIXTURES = sorted(Path(__file__).parent.glob("format-*"))


@pytest.fixture(params=FIXTURES, ids=lambda folder: folder.name)
def written(request, private_workspace, tmp_path):
    """What the release itself printed of the workspace, which is now the test's."""
    shutil.copytree(request.param, tmp_path / "workspace")
    return json.loads((request.param / "contents.json").read_text(encoding="utf-8"))


def known_part(value, old):
    """The value without the fields that have been added since."""
    return {key: known_part(value[key], old[key]) for key in old} if isinstance(old, dict) else value


def test_everything_that_was_written_is_still_there(written, michigo):
    for command, rows in written.items():
        now = michigo(*command.split(), "--json").rows
        assert [known_part(row, old) for row, old in zip(now, rows, strict=True)] == rows


def test_the_work_can_go_on(written, michigo):
    services = Services()
    review = services.review.start(services.review.find_session())
    assert review.terms[-1].term == "蔵書点検"
    assert "書誌同定器" not in [term.term for term in review.terms]
    assert [answer.label for answer in services.parsing.attachment_answers()] == ["古い → 目録を"]
    assert len(services.parsing.segmenter.answers()) == 1
    assert services._stores.dictionary.uses.count("書誌同定器") == 1
    assert services._stores.collection.sentences_with("重複レコード")[0].doc == "a"
    assert services.dialogue.conversation().ask("重複レコード").results.hits[0].doc == "a"
    review.accept(review.terms[0])
    services.close()
    assert michigo("undo", 1).status == 0


def test_the_newest_formats_have_a_fixture(tmp_path):
    newest = shutil.copytree(FIXTURES[-1], tmp_path / "newest")
    assert sound_version(newest / "dictionary.db") == len(dictionary_schema.MIGRATIONS)
    assert sound_version(newest / "collection.db") == len(collection_schema.MIGRATIONS)


def test_a_merge_of_format_2_can_be_split(michigo, tmp_path):
    shutil.copytree(FIXTURES[1], tmp_path / "workspace")
    assert michigo("dict", "split", "日本語教員", "--json").rows[1]["related"] == ["日本語学校"]
