from dataclasses import replace

import pytest

from assistant.model.records.entry import Entry

BY_IMAGES = Entry("画像解析", tree=("画像", "解析"), relation="means", case="で", definition="画像によって解析すること")


def share(found, **fields):
    return sum(each.probability for each in found if all(getattr(each, k) == v for k, v in fields.items()))


@pytest.mark.parametrize(
    ("sentence", "case"), [("まず住民を調査した。", "を"), ("川は住民が調査する。", "が"), ("住民による調査だ。", "で")]
)
def test_a_spelled_out_form_raises_its_case_and_is_quoted(structures, sentence, case):
    found = structures("住民調査", sentence)
    assert share(found, case=case) > share(structures("住民調査"), case=case)
    assert next(each for each in found if each.case == case).evidence[0].sentence.text == sentence


def test_a_form_inside_a_longer_compound_is_no_evidence(structures):
    assert structures("住民調査", "原住民が調査する。") == structures("住民調査")


@pytest.mark.parametrize(
    ("part", "tree"), [("地域資料", (("地域", "資料"), "目録")), ("資料目録", ("地域", ("資料", "目録")))]
)
def test_a_part_that_stands_alone_is_a_constituent(structures, part, tree):
    found = structures("地域資料目録", f"{part}を見る。")
    assert share(found, tree=tree) > share(structures("地域資料目録"), tree=tree)


def test_a_similar_term_follows_an_answer_and_says_why(structures):
    followed = structures("動画解析", "", BY_IMAGES)[0]
    assert (structures("動画解析")[0].case, followed.case) == ("を", "で")
    assert "画像解析" in followed.evidence[0].reason.ja


def test_an_unlike_term_does_not_follow_an_answer(structures):
    assert structures("遺伝子解析", "", BY_IMAGES)[0].case == "を"


def test_a_spelled_out_form_makes_a_clear_case_sure(structures):
    assert structures("画像解析", "画像を解析する。")[0].probability > 0.95


@pytest.mark.parametrize("change", [{"origin": "inferred"}, {"status": "rejected"}, {"rival": BY_IMAGES}])
def test_only_a_vouched_for_entry_is_precedent(structures, change):
    assert structures("動画解析", "", replace(BY_IMAGES, **change)) == structures("動画解析")


def test_a_confirmed_term_is_a_part_with_its_stored_tree(structures):
    entry = Entry("地域情報検索", tree=("地域", ("情報", "検索")))
    best = structures("地域情報検索装置", "", entry)[0]
    assert best.tree == (entry.tree, "装置")
    assert any("地域情報検索" in each.reason.en and "your dictionary" in each.reason.en for each in best.evidence)


def test_a_correction_counts_for_more_than_a_confirmation(structures):
    def odds(case, *entries):
        chance = share(structures("損傷評価", "", *entries), case=case)
        return chance / (1 - chance)

    confirmed, corrected = (Entry("劣化評価", tree=("劣化", "評価"), case=case) for case in "をで")
    assert odds("で", corrected) / odds("で") > odds("を", confirmed) / odds("を")


def test_an_answer_with_the_same_modifier_is_precedent(structures):
    answer = Entry("現場計測", tree=("現場", "計測"), relation="place", case="で")
    assert share(structures("現場測定", "", answer), case="で") > share(structures("現場測定"), case="で")


@pytest.mark.parametrize(("term", "head"), [("機関リポジトリ", "リポジトリ"), ("燃料電池", "電池")])
def test_a_guessed_no_is_not_claimed(structures, term, head):
    found = structures(term)
    assert term.replace(head, f"の{head}") not in [each.paraphrase for each in found]
    assert (found[0].paraphrase, found[0].is_plain) == (f"{head}の一種", True)


def test_a_no_that_the_text_uses_is_claimed(structures):
    assert structures("機関リポジトリ", "機関のリポジトリを使う。")[0].paraphrase == "機関のリポジトリ"


@pytest.mark.parametrize(
    ("term", "relations"),
    [
        ("路面陥没", ["agent"]),
        ("院外心停止", ["place"]),
        ("プール沸騰", ["modifier", "subject"]),
        ("児童生徒", ["coordinate"]),
    ],
)
def test_usage_tells_subjects_places_and_coordination_from_objects(structures, term, relations):
    assert structures(term)[0].relation in relations
