from benchmarks.review_keys import simulate


def row(term, reading, broader, classes=("activity",)):
    sentences = [f"今年は{term}を試した。", f"{term}は役に立つ。"]
    labels = {"readings": [reading], "classes": list(classes), "broader": [broader], "synonyms": [], "defining": []}
    return {"term": term, "sentences": sentences, **labels}


ANALYSES = [
    row("画像解析", "ガゾウカイセキ", "解析"),
    row("動画解析", "ドウガカイセキ", "解析"),
    row("書誌解析", "ショシカイセキ", "解析"),
    row("貸出解析", "カシダシカイセキ", "解析"),
]


def test_a_family_of_right_proposals_takes_two_keys(tmp_path):
    figures = simulate(ANALYSES, tmp_path)
    assert (figures["questions"], figures["correct"], figures["keys_per_correct_record"]) == (1, 4, 0.5)


def test_a_wrong_value_costs_its_typing_and_ends_right(tmp_path):
    figures = simulate([row("画像解析", "ガゾウカイセキ", "調査法")], tmp_path, families=False)
    # e, two Tabs, clearing the field, three characters, and Enter.
    assert (figures["correct"], figures["keys_per_correct_record"], figures["without_typing"]) == (1, 8, 0)
