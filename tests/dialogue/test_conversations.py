from pathlib import Path

from benchmarks import conversations
from benchmarks.conversations.replay import faults_in


def test_the_development_conversations_go_right(tmp_path):
    faults = faults_in(Path(conversations.__file__).with_name("development.txt"), tmp_path)
    assert faults == [None] * 50


def test_the_librarians_conversations_go_right(tmp_path):
    assert set(faults_in(Path(conversations.__file__).with_name("desk.txt"), tmp_path)) == {None}


def test_most_of_the_other_conversations_go_right(tmp_path):
    assert faults_in(Path(conversations.__file__).with_name("unseen.txt"), tmp_path).count(None) >= 49


def test_the_judge_notices_a_wrong_turn(tmp_path):
    script = tmp_path / "wrong.txt"
    wrong = ("has e01", "lacks s01", "opens 1", "more", "no more", "says 音声", "unknown", "none", "count 1")
    script.write_text("".join(f"> 音声認識\n  {line}\n\n" for line in wrong), encoding="utf-8")
    assert all(faults_in(script, tmp_path / "workspace"))
