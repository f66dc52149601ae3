import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.documents.encodings import Encoding
from assistant.proofreading.copies.rewriting import Edit, edited
from assistant.proofreading.copies.splicing import spliced


@pytest.fixture
def copy_of(michigo, tmp_path):
    """The corrected copy of a file, in a workspace that prefers 排架 to 配架."""
    michigo("dict", "add", "排架", "--spelling", "配架")

    def copy(name, content, *flags):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        michigo("check", tmp_path / name, "--accept-all", "-o", tmp_path / "copy", *flags)
        return (tmp_path / "copy").read_bytes()

    return copy


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("a.html", '<h1>{0}</h1><img src="img/配架.png"><pre>ls 配架</pre>'),
        ("a.html", '<nav>本を配架する。</nav><!-- 本を配架する。 --><p title="本を配架する。">本を{0}する。</p>'),
        ("a.html", '<p>本を<a href="配架.html">{0}</a>する。</p><p><code>配架</code>を読む。</p><p>本を{0}する。</p>'),
        ("a.html", "<html><title>{0}の手引</title><h1>{0}の手引</h1><script>'配架の手引'</script></html>"),
        ("a.md", "# {0}\n\n[{0}](配架.md)を読む。\n\n    ls 配架\n"),
        ("a.jsonl", '{{"id": "配架", "text": "{0}", "file": "配架"}}\n{{"id": "配架", "text": "{0}"}}\n'),
        ("a.csv", "id,タイトル,著者\n配架,{0},配架\n2,雑誌を読む,山田\n"),
        ("a.ris", "TY  - BOOK\nTI  - {0}の手引\nL1  - 配架の手引\nER  - \n"),
        ("a.xml", "<rss><channel><item><title>{0}</title><link>配架</link></item></channel></rss>"),
    ],
)
def test_only_checked_text_changes(copy_of, name, form):
    assert copy_of(name, form.format("配架")).decode() == form.format("排架")


def test_a_column_that_was_not_chosen_stays(copy_of):
    form = "本を配架する,備考\n本を{0}する,本を配架する\n雑誌を読む,本を配架する\n"
    assert copy_of("a.csv", form.format("配架"), "--column", "本を配架する").decode() == form.format("排架")


def test_a_column_of_codes_stays(copy_of):
    form = "タイトル,作業\n{0},配架\n" + "".join(f"図書館の歴史その{number},配架\n" for number in range(40))
    assert copy_of("a.csv", form.format("配架")).decode() == form.format("排架")


def test_markup_and_escapes_inside_a_word_stay(copy_of):
    assert copy_of("a.html", "<p>本を<b>配</b>架する。</p>").decode() == "<p>本を<b>排</b>架する。</p>"
    assert copy_of("b.html", "<p>本を&#x914D;架する。</p>").decode() == "<p>本を&#25490;架する。</p>"
    row = {"id": 1, "text": "本を配架する。", "was": "本を配架する。"}
    assert json.loads(copy_of("c.jsonl", json.dumps(row))) == row | {"text": "本を排架する。"}


def test_iso_2022_jp_keeps_its_own_shifts(copy_of):
    def as_old_mail(text):
        return text.encode("iso2022_jp").replace(b"\x1b$B", b"\x1b$@").replace(b"\x1b(B", b"\x1b(J") + b"\x1b(B\x1b(B"

    form = "{0}の話。\n\nA棟で本を{0}する。\n"
    assert copy_of("a.txt", as_old_mail(form.format("配架"))) == as_old_mail(form.format("排架"))


@given(
    st.text("aB 本をｱ\n", max_size=12),
    st.data(),
    st.text("x架ｲ", max_size=3),
    st.sampled_from(["iso2022_jp_ext", "cp932", "utf-16-le"]),
)
def test_a_splice_reads_as_the_edited_text(text, data, replacement, codec):
    start = data.draw(st.integers(0, len(text)))
    edits = [Edit(start, data.draw(st.integers(start, len(text))), replacement)]
    assert spliced(text.encode(codec), text, Encoding(codec), edits).decode(codec) == edited(text, edits)
