"""What `check -o` makes of each format."""

import zipfile

import pytest

FAULTY, RIGHT = "先生が図書をを借りる。", "先生が図書を借りる。"
FORMS = {
    "a.tex": f"% {FAULTY}\n\\section{{題}}\n@\\label{{{FAULTY}}}\n",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>@</i>\n",
    "a.po": f'# {FAULTY}\nmsgid "{FAULTY}"\nmsgstr "@"\n',
    "a.mrk": f"=LDR  00000nam a2200000   4500\n=100  00$a{FAULTY}\n=520  00$a@\n",
    "a.dat": f"ID=BA12345678\nTRD=題\nPUBL={FAULTY}\nNOTE=@\n",
    "a.txt": f"髙橋さんが①を読む。［＃「{FAULTY}」に傍点］@\n",
}


@pytest.mark.parametrize("codec", ["cp51932", "cp50221"])
@pytest.mark.parametrize("name", FORMS)
def test_only_checked_text_changes(michigo, tmp_path, name, codec):
    (tmp_path / name).write_bytes(FORMS[name].replace("@", FAULTY).encode(codec))
    michigo("check", tmp_path / name, "--accept-all", "-o", tmp_path / "copy")
    assert (tmp_path / "copy").read_bytes() == FORMS[name].replace("@", RIGHT).encode(codec)


def test_an_archive_gives_its_corrected_text(michigo, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.txt", FAULTY)
    michigo("check", tmp_path / "a.zip", "--accept-all", "-o", tmp_path / "copy")
    assert (tmp_path / "copy").read_text(encoding="utf-8") == RIGHT
