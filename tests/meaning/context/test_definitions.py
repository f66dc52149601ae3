import pytest


@pytest.mark.parametrize(
    ("text", "definition", "broader"),
    [
        ("ゾルカとは、古い本を修復する技術である。", "古い本を修復する技術", "技術"),
        ("ゾルカは、古い本を修復する技術。", "古い本を修復する技術", "技術"),
        ("「ゾルカ」（ぞるか）とは、古い本を修復する技術のことです。", "古い本を修復する技術", "技術"),
        ("ゾルカとは古い本を修復する技術をいう。", "古い本を修復する技術", "技術"),
        ("古い本を修復する技術をゾルカと呼ぶ。", "古い本を修復する技術", "技術"),
        ("ゾルカは、寒冷地に育つ樹木の一種である。", "寒冷地に育つ樹木の一種", "樹木"),
        ("ゾルカは、肝臓で働く酵素であり、その役割は不明である。", "肝臓で働く酵素", "酵素"),
    ],
)
def test_a_definition_is_the_first_hypothesis(best, text, definition, broader):
    hypothesis = best("ゾルカ", text)
    assert (hypothesis.paraphrase, hypothesis.broader) == (definition, broader)
    assert hypothesis.evidence[0].sentence.text == text


@pytest.mark.parametrize(
    "text",
    [
        "書誌同定は重要な課題である。",
        "書誌同定は困難である。",
        "書誌同定とは異なる技術である。",
        "書誌同定とは何か。",
        "自動書誌同定は、目録を照合する技術である。",
        "書誌同定は、毎年行われている。",
    ],
)
def test_a_remark_is_no_definition(best, text):
    assert best("書誌同定", text).paraphrase == best("書誌同定").paraphrase


def test_a_part_that_a_thing_plays_is_not_its_sort(best):
    hypothesis = best("歯髄幹細胞", "歯髄幹細胞は有望な治療標的である。")
    assert hypothesis.word_class == "organism"
    assert hypothesis.broader.endswith("細胞")


def test_an_explicit_definition_is_surer_than_a_statement(best):
    explicit = best("ゾルカ", "ゾルカとは古い本を修復する技術である。")
    assert explicit.score >= 0.9 > best("ゾルカ", "一方、ゾルカは古い本を修復する技術である。").score


def test_a_definition_is_found_after_many_other_sentences(best):
    text = (
        "".join(f"第{number}回はゾルカを調べた。" for number in range(320)) + "ゾルカとは、古い本を修復する技術である。"
    )
    assert best("ゾルカ", text).broader == "技術"


def test_definitions_of_different_classes_are_separate_hypotheses(explained):
    text = "ゾルカとは、古い本を修復する技術である。ゾルカとは、肝臓で働く酵素である。ゾルカとは、本を直す手法である。"
    first, second, *_ = explained("ゾルカ", text).hypotheses
    assert {first.word_class, second.word_class} == {"concept", "substance"}
    assert first.score < 0.6


@pytest.mark.parametrize(
    "text",
    [
        "本稿では、{}であるゾルカを取り上げる。",
        "当館は、{}（以下、ゾルカ）を導入した。",
        "この法律において「ゾルカ」とは、{}をいう。",
        "二　ゾルカ　{}をいう。",
        "用語集\nゾルカ：{}。",
        "用語集\nゾルカ\n{}。\nミルカ\n本を洗う技術。",
    ],
)
def test_other_constructions_define_too(best, text):
    said = "古い本の破れを薄い和紙で裏から修復する技術"
    record = best("ゾルカ", text.format(said)).proposal.record
    assert (record.stated_definition, record.definition_from, record.synonyms) == (said, "text", ())


@pytest.mark.parametrize(
    ("term", "text", "definition"),
    [
        (
            "紙力検査",
            "和紙の端を指で繰り返し折り曲げて強さを調べる「紙力検査」を行った。",
            "和紙の端を指で繰り返し折り曲げて強さを調べる検査",
        ),
        (
            "ゾルカ",
            "紙の繊維を細かく分解するゾルカと呼ばれる酵素が見つかった。",
            "紙の繊維を細かく分解する酵素",
        ),
        (
            "ZLK",
            "ZLKとはZorka Leaf Keeperの略称で、古い本の破れを和紙で修復する装置である。",
            "古い本の破れを和紙で修復する装置",
        ),
        (
            "基本目録",
            "「基本目録」とは、すべての目録の基礎となる目録で、中央館が作るものをいう。",
            "すべての目録の基礎となる目録で、中央館が作るもの",
        ),
        ("ゾルカ", "特に、古い本の破れを和紙で修復することをゾルカと呼ぶ。", "古い本の破れを和紙で修復すること"),
    ],
)
def test_a_stored_definition_is_a_whole_phrase_without_the_term(best, term, text, definition):
    assert best(term, text).proposal.record.stated_definition == definition


@pytest.mark.parametrize(
    "text",
    [
        "ゾルカ画面\nこのソフトは開いた画像をひとつずつ表示します。",
        "ゾルカ画面\n道具箱の下にあるのがゾルカ画面を調整するダイアログです。",
        "ゾルカ画面と呼ばれる表示装置を活用した蔵書の点検手法を作る。",
        "ゾルカ画面は、近年注目されている非常に重要な技術である。",
    ],
)
def test_instructions_and_praise_are_not_stored(best, text):
    assert best("ゾルカ画面", text).proposal.record.stated_definition is None


def test_a_mission_is_a_remark_and_gives_no_broader_term(explained):
    hypotheses = explained("読書教育", "読書教育は考える力を育てることがその使命の一つである。").hypotheses
    records = [each.proposal.record for each in hypotheses]
    assert not any(each.stated_definition or "使命" in each.broader_terms for each in records)


def test_the_last_noun_of_a_labelled_phrase_is_no_synonym(best):
    record = best(
        "地域読書活動", "住民が子どもに本を読んで聞かせる活動（以下、地域読書活動）が広がった。"
    ).proposal.record
    assert (record.stated_definition, record.synonyms) == ("住民が子どもに本を読んで聞かせる活動", ())


def test_the_noun_of_a_definition_is_not_stored_with_another_hypothesis(explained):
    first, *others = explained("書誌同定器", "書誌同定器とは、重複した書誌を見つけるプログラムである。").hypotheses
    assert first.broader == "プログラム"
    assert others and all("プログラム" not in each.proposal.record.broader_terms for each in others)


def test_a_scanned_definition_list_is_followed_to_the_next_line(services, tmp_path):
    page = tmp_path / "glossary.html"
    page.write_text("<dl><dt>ゾルカ</dt><dd>古い本の破れを薄い和紙で裏から修復する技術。</dd></dl>", encoding="utf-8")
    services.scanning.scan([str(page)], jobs=1)
    record = services.explaining.explain("ゾルカ").hypotheses[0].proposal.record
    assert record.stated_definition == "古い本の破れを薄い和紙で裏から修復する技術"


@pytest.mark.parametrize(
    "text",
    [
        "ゾルカ館（町の設置するものにあつては、町の教育委員会）の意見を聴く。",
        "ゾルカ館　次のいずれかに該当する建物をいう。",
        "に規定する古い本を修復するための建物（以下「ゾルカ館」という。）を置く。",
        "ゾルカ館は、県内で最も頻度の高い見学先となっている建物である。",
    ],
)
def test_provisos_fragments_and_rankings_are_not_stored(best, text):
    assert best("ゾルカ館", text).proposal.record.stated_definition is None
