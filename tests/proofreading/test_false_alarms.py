import pytest


@pytest.mark.parametrize(
    "text",
    [
        "電機子の巻線を設計する。",
        "新しい装置の研 究開発に取り組む。",
        "マウスに乾癬様皮膚炎を起こした。",
        "この処理は現状行われていない。",
        "装置の設計と試作による検証とを行う。",
        "図書館が重要な役割を果す。",
        "そこで、本研究では、義政発給文書を集めて目録を作る。",
        "非水電解液を用いためっき技術を開発する。",
        "その場その場で判断を変える。",
    ],
)
def test_rare_but_correct_text_is_left_alone(check, text):
    assert check(text) == []


def test_a_common_wrong_conversion_is_no_known_compound(repaired):
    assert repaired("人口知能を導入する。") == "人工知能を導入する。"
