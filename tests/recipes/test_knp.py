from dictionaries.recipes.knp import compounds, read_knp

DOCUMENT = """# S-ID:d-1
* 1D
+ 1D
蔵書 ぞうしょ 蔵書 名詞 6 普通名詞 1
+ 2D <rel type="ヲ" target="蔵書" sid="d-1" id="0"/><rel type="ガ" target="司書" sid="d-0" id="0"/>
点検 てんけん 点検 名詞 6 サ変名詞 2
を を を 助詞 9 格助詞 1
* -1D
+ -1D
終える おえる 終える 動詞 2 * 0
EOS
# S-ID:d-1-02 括弧始:（
* -1D
+ -1D
曝書 ばくしょ 曝書 名詞 6 普通名詞 1
EOS
"""


def test_a_document_gives_its_main_sentences_with_their_compounds_and_cases(tmp_path):
    (tmp_path / "d.knp").write_text(DOCUMENT, encoding="utf-8")
    (sentence,) = read_knp(tmp_path / "d.knp")
    assert (sentence.text, [head for head, _ in sentence.phrases]) == ("蔵書点検を終える", [1, -1])
    ((noun, head),) = compounds(sentence)
    assert (noun.noun, head.noun, head.is_verbal_noun) == ("蔵書", "点検", True)
    assert sentence.relations(head, noun) == ["ヲ"]
