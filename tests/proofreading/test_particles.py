import pytest


def test_a_missing_particle_is_an_insertion(check):
    (finding,) = check("太郎紙を貼った")
    assert (finding.kind, finding.span, finding.found, finding.suggestions[0]) == ("particle", (2, 2), "", "が")


def test_a_doubled_particle_loses_one(check):
    (finding,) = check("図書をを借りる")
    assert (finding.kind, finding.span, finding.found, finding.suggestions) == ("particle", (3, 4), "を", ("",))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("太郎が本読んだ。", "太郎が本を読んだ。"),
        ("学生が図書館行った。", "学生が図書館に行った。"),
        ("雨降っている。", "雨が降っている。"),
        ("彼女手紙を書いた。", "彼女が手紙を書いた。"),
        ("司書が雑誌整理した。", "司書が雑誌を整理した。"),
        ("今日は天気いい。", "今日は天気がいい。"),
        ("私はは学生です。", "私は学生です。"),
        ("太郎もも来た。", "太郎も来た。"),
        ("図書ををを借りる。", "図書を借りる。"),
        ("本がを読む。", "本を読む。"),
        ("花子がを手紙を書いた。", "花子が手紙を書いた。"),
        ("新しいの本を買った。", "新しい本を買った。"),
        ("資料を検索をする。", "資料を検索する。"),
        ("太郎図書をを借りた。", "太郎が図書を借りた。"),
    ],
)
def test_the_predicate_chooses_the_repair(repaired, written, meant):
    assert repaired(written) == meant


@pytest.mark.parametrize(
    "text",
    [
        "太郎だけが来た。",
        "東京からの手紙が届いた。",
        "誰もが知っている。",
        "本と雑誌とを区別する。",
        "どこででも読める。",
        "当館ならではの資料だ。",
        "鶏もも肉を焼く。",
        "本をはさんで座る。",
        "山田太郎教授が講演した。",
        "学生証を窓口で見せた。",
        "児童図書を借りた。",
        "明日東京へ行く。",
        "本を三冊借りた。",
        "心温まる話を聞いた。",
        "問題ありません。",
    ],
)
def test_good_japanese_is_left_alone(check, text):
    assert check(text) == []
