"""The predicted tokens against the real tokenizers."""

import random
import shutil
from pathlib import Path

import pytest

from assistant.exchange.search.analysers import KuromojiAnalyser, LinderaAnalyser
from assistant.morphology.ipadic.mecab import Mecab
from tests.exchange.consumers import module, real_lucene, require, run

PIECES = """関西国際空港 日本経済新聞 外国人参政権 東京都府中市 肺高血圧症 シニアソフトウェアエンジニア ジョン・スミス ｻｰﾊﾞ ＥＣＭＯ HMGB1
令和２年 三千五百 𠮷野家 の を で調べた 。 、 （ ） C++ αβ 学術雑誌論文 うがい 書誌同定器 Ⅲ型 ー ヌペロンギ 咬舌""".split()
ROWS = [["学術", "雑誌"], ["雑誌論文"], ["京都府"], ["ヌペ", "ロンギ"], ["HM"], ["C", "++"]]
_random = random.Random(0)
TEXTS = [*PIECES, *("".join(_random.choices([*PIECES, " "], k=6)) for _ in range(400))]


@pytest.mark.parametrize("rows", [[], ROWS])
def test_kuromoji_is_predicted_exactly(rows):
    analyser = KuromojiAnalyser()
    for segments in rows:
        analyser.add(segments)
    file = "".join(f"{''.join(row)},{' '.join(row)},{' '.join(row)},名詞\n" for row in rows)
    assert [list(analyser.terms(text)) for text in TEXTS] == real_lucene().tokens(TEXTS, file.encode())


def test_mecab_is_predicted_exactly():
    require(shutil.which("mecab"), "mecab")
    system = Path("/var/lib/mecab/dic/ipadic-utf8")
    require(system.exists(), "mecab-ipadic-utf8")
    real = run("mecab", "-d", system, "-Owakati", text="\n".join(TEXTS) + "\n").splitlines()
    assert [[text[a:b] for a, b in Mecab().spans(text)] for text in TEXTS] == [line.split() for line in real]


def test_lindera_is_predicted_for_nearly_every_text():
    lindera = module("lindera", "lindera-python-ipadic")
    real, analyser = lindera.Tokenizer(lindera.load_dictionary("embedded://ipadic"), mode="normal"), LinderaAnalyser()
    # Its edition of IPADIC lacks the era.
    texts = [text for text in TEXTS if "令和" not in text]
    agreeing = sum(
        [text[a:b] for a, b in analyser.tokenizer.spans(text)]
        == [t.surface for t in real.tokenize(text) if t.surface.strip()]
        for text in texts
    )
    assert agreeing >= 0.95 * len(texts)


def test_nothing_and_lone_surrogates_are_cut():
    assert KuromojiAnalyser().terms("") == LinderaAnalyser().terms(" ") == ()
    assert KuromojiAnalyser().terms("本\udcff棚") == ("本", "\udcff", "棚")
