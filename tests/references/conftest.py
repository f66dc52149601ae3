import pytest

COLUMNS = "件名標目 標目よみ ID 同義語 上位語 下位語 関連語 注記 分類記号(NDLC) 分類記号(NDC9) 分類記号(NDC10)".split()
# Written to the specification of NDLSH's download. The ids and class numbers are made up.
HEADINGS = [
    ("電池", "デンチ", 1, "バッテリー;Electric batteries", "", "", "572.1"),
    ("燃料電池", "ネンリョウ デンチ", 2, "Fuel cells", "電池<00000001>", "水素エネルギー<00000005>", "572.13"),
    ("蓄電池", "チクデンチ", 3, "二次電池[ニジ デンチ];Storage batteries", "電池<00000001>", "", "572.12"),
    ("太陽電池", "タイヨウ デンチ", 4, "", "電池<00000001>", "", "549.51"),
    ("水素エネルギー", "スイソ エネルギー", 5, "", "", "燃料電池<00000002>", "501.6"),
    ("代謝異常症", "タイシャ イジョウショウ", 6, "", "", "", "493.12"),
    ("ゴーシェ病", "ゴーシェビョウ", 7, "", "代謝異常症<00000006>", "", ""),
    ("糖原病", "トウゲンビョウ", 8, "", "代謝異常症<00000006>", "", ""),
    ("糖原病I型", "", 9, "", "糖原病<00000008>", "", ""),
    ("糖原病II型", "", 10, "", "糖原病<00000008>", "", ""),
    ("図書館", "トショカン", 11, "Libraries", "", "", "010"),
    ("大学図書館", "ダイガク トショカン", 12, "", "図書館<00000011>", "", "017.7"),
    ("図書館--歴史", "トショカン--レキシ", 13, "", "", "", "010.2"),
    ("核 (細胞)", "カク (サイボウ)", 14, "", "", "", "463.3"),
    ("核 (原子)", "カク (ゲンシ)", 15, "", "", "", "429.5"),
    ("コンピューターウイルス", "コンピューター ウイルス", 16, "", "", "", "007.63"),
    ("果実", "カジツ", 17, "", "", "", "625"),
    ("りんご", "リンゴ", 18, "", "果実<00000017>", "", "625.21"),
    ("ぶどう", "ブドウ", 19, "", "果実<00000017>", "", "625.61"),
]


@pytest.fixture
def write_ndlsh(tmp_path):
    """Writes the headings, each changed or dropped by `edit`."""

    def write(name="ndlsh-tsv.tsv", edit=lambda row: row):
        rows = [
            (label, reading, f"{number:08}", variants, broader, "", related, "", "", ndc, "")
            for label, reading, number, variants, broader, related, ndc in filter(None, map(edit, HEADINGS))
        ]
        (tmp_path / name).write_text("".join("\t".join(row) + "\n" for row in (COLUMNS, *rows)), encoding="utf-8")
        return str(tmp_path / name)

    return write


@pytest.fixture
def references(services, write_ndlsh):
    services.references.add(write_ndlsh())
    return services.references
