import shutil

import pytest

from assistant.exchange.formats import FORMATS
from assistant.exchange.writing_aids.patterns import plain_words
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from tests.exchange.consumers import require, run

ENTRIES = [
    Entry("サーバー", spellings=("サーバ",)),
    Entry("取扱い", spellings=("取扱", "取り扱い")),
    Entry("取扱説明書"),
    Entry("お手洗い", spellings=("手洗い",)),
    Entry("C++ (17)", spellings=("c++/17",)),
    Entry("No: $1", spellings=("no",)),
    Entry("保証", spellings=("保障",)),
    Entry("保障"),
]


def test_prh_loads_the_rules_and_rewrites_only_the_spellings(write):
    prh, rules = require(shutil.which("prh"), "prh (npm)"), write(FORMATS["prh"].write(ENTRIES).content, "prh.yml")
    text = write(
        "サーバとサーバーとサーバント。取扱と取扱いと取扱説明書。お手洗いと手洗い。c++/17、no、note、保障", "text.txt"
    )
    expected = (
        "サーバーとサーバーとサーバント。取扱いと取扱いと取扱説明書。お手洗いとお手洗い。C++ (17)、No: $1、note、保障"
    )
    assert run(prh, "--rules", rules, "--stdout", text).strip() == expected


def test_the_rules_come_back(read):
    found = {entry.term: set(entry.spellings) for _, entry in read(FORMATS["prh"].write(ENTRIES[:5]).content).records}
    assert found == {entry.term: set(entry.spellings) for entry in ENTRIES[:5] if entry.spellings}


def test_rules_become_spellings_and_patterns_are_reported(read):
    loaded = read(
        """version: 1
imports: [other.yml]
rules:
  - jQuery
  - expected: ユーザー
    pattern: /ユーザ(?!ー)|ゆーざー?/
  - expected: （$1）
    pattern: /\\((.+)\\)/
  - expected: 2000
    patterns: [二千, /20+/]
  - pattern: 孤児
"""
    )
    assert [(entry.term, entry.spellings) for _, entry in loaded.records] == [
        ("jQuery", ()),
        ("ユーザー", ("ユーザ", "ゆーざー", "ゆーざ")),
        ("2000", ("二千",)),
    ]
    assert ([notice.line for notice in loaded.notices], [bad.line for bad in loaded.bad]) == ([2, 7, 9], [11])
    with pytest.raises(MichigoError, match="line 4: bad YAML"):
        read("version: 1\nrules:\n  - expected: [あ\n")


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        (r"\bJava ?[Ss]cript\b", ["Java Script", "Java script", "JavaScript", "Javascript"]),
        (r"(?<!(記|大))(?:事|亊)\.\u3042", ["事.あ", "亊.あ"]),
        *(
            (pattern, None)
            for pattern in ("時(?=に)", "[^あ]", "[a-z]", "a+", "a)", "(a", r"\d", "^a", "[ab]" * 9, "(" * 999)
        ),
    ],
)
def test_plain_words(pattern, words):
    assert plain_words(pattern) == words
