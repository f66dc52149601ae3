import pytest

from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.noun_runs.runs import final_run, nominal_end, nominal_start, noun_runs
from assistant.morphology.terms import analysed
from assistant.morphology.words import tokenize


def text_of(words):
    return "".join(word.surface for word in words)


def runs_in(text, lexicon=None):
    words = tokenize(text, lexicon)
    return [text_of(words[start:end]) for start, end in noun_runs(words)]


@pytest.mark.parametrize(
    ("text", "runs"),
    [
        ("読み込み速度を測ること", ["読み込み速度"]),
        ("2020年度中に細胞内輸送とIL-6を調べた", ["細胞内輸送", "IL-6"]),
        ("教育・研究のデータ・ベース", ["教育", "研究", "データ・ベース"]),
        ("C++ コンパイラ", ["C++ コンパイラ"]),
    ],
)
def test_runs(text, runs):
    assert runs_in(text) == runs


def test_an_entry_is_a_noun_whatever_its_spelling():
    assert runs_in("ことの音色", Lexicon([Entry("こと")])) == ["こと", "音色"]


def test_the_final_run_must_reach_the_end():
    assert text_of(final_run(tokenize("新しい書誌同定器"))) == "書誌同定器"
    assert not final_run(tokenize("書誌同定器を"))


def test_a_nominal_span_takes_in_quantities():
    words = tokenize("その3件の資料")
    assert text_of(words[1 : nominal_end(words, 1)]) == text_of(words[nominal_start(words, 3) : 3]) == "3件"


def test_a_term_is_analysed_once_with_and_without_entries():
    lexicon = Lexicon([Entry("書誌同定")])
    term = analysed("書誌同定器", lexicon)
    assert term is analysed("書誌同定器", lexicon)
    assert [word.surface for word in term.words] == ["書誌同定", "器"]
    assert term.system_words[0].surface == "書誌"
