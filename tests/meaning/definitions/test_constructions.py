import pytest

from assistant.meaning.definitions.constructions import Construction, definition_sites

SAID = "古い本の破れを和紙で修復する技術"


def sites(text, term="ゾルカ"):
    start = text.index(term)
    return definition_sites(text, (start, start + len(term)))


@pytest.mark.parametrize(
    ("text", "construction"),
    [
        (f"この規則において「ゾルカ」とは、{SAID}をいう。", Construction.EXPLICIT),
        (f"ゾルカ（ZLK）は{SAID}であり、広く使われる。", Construction.TOPIC),
        (f"和紙補修法（ゾルカ）は{SAID}である。", Construction.TOPIC),
        (f"三　ゾルカ　{SAID}をいう。", Construction.LIST),
        (f"・ゾルカ：{SAID}", Construction.LIST),
        (f"ゾルカ（{SAID}をいう。以下同じ。）を行う。", Construction.ASIDE),
        (f"ゾルカ、すなわち{SAID}を学ぶ。", Construction.RESTATEMENT),
        (f"ここでは、{SAID}をゾルカと呼ぶ。", Construction.NAMING),
        (f"当館は、{SAID}（以下この条において「ゾルカ」という。）を用いる。", Construction.LABEL),
        (f"本稿は{SAID}であるゾルカを扱う。", Construction.APPOSITION),
    ],
)
def test_the_span_is_among_the_candidates(text, construction):
    assert any(site.construction is construction and SAID in (text[a:b] for a, b in site.spans) for site in sites(text))


@pytest.mark.parametrize("text", ["ゾルカを調べた。", f"ゾルカ装置は{SAID}である。", "ゾルカ（ぞるかのわざ）を学ぶ。"])
def test_other_uses_have_no_site(text):
    assert sites(text) == []


def test_a_span_ends_before_the_next_term_of_a_statute():
    text = f"「ゾルカ」とは、{SAID}をいい、「ミルカ」とは、本を洗う技術をいう。"
    assert [text[a:b] for site in sites(text) for a, b in site.spans] == [SAID]
