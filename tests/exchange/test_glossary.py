import os
import shutil
import subprocess

import pytest
from lxml import html

from assistant.exchange.formats import FORMATS
from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation, HeadingLink

ENTRIES = [
    Entry("目録", "regular", reading="モクロク", definition="資料を探すための記録"),
    Entry("蔵書目録", reading="ゾウショ モクロク", broader="目録", synonyms=("OPAC",), abbreviations=("OPAC",)),
    Entry("学校図書館"),
    Entry("カード目録", reading="カード モクロク", broader="目録"),
    Entry("802.11"),
]


def page_of(entries, **options):
    return FORMATS["html"].write(entries, "ja", **options).content


def test_entries_stand_in_kana_order_with_working_links():
    page = html.fromstring(page_of(ENTRIES))
    assert page.xpath("//dfn/text()") == ["カード目録", "学校図書館", "蔵書目録", "目録", "802.11"]
    assert page.xpath("//h2/text()") == ["か", "さ", "ま", "A–Z", "他"]
    assert page.find_class("see")[0].text_content() == "OPAC → 蔵書目録"
    assert page.xpath("//article[h3/dfn='目録']//a/text()") == ["蔵書目録", "カード目録"]
    assert {target[1:] for target in page.xpath("//@href")} <= set(page.xpath("//@id"))


def test_it_needs_no_other_file_and_text_stays_text():
    markup = '</script><img src=x>"&'
    links = (HeadingLink("javascript:void(0)", label=markup),)
    entry = Entry(markup, synonyms=(markup + "2",), definition=markup, example=Citation(markup, markup), links=links)
    page = html.fromstring(page_of([entry], title=markup))
    assert page.xpath("//@src | //link | //img") == [] and len(page.xpath("//script")) == 1
    assert all(target.startswith("#") for target in page.xpath("//@href"))
    assert page.findtext(".//dfn") == page.findtext(".//h1") == markup


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_searching_in_a_browser_puts_the_exact_term_first(tmp_path):
    file = tmp_path / "glossary.html"
    file.write_bytes(page_of(ENTRIES).replace(b'id="query"', 'id="query" value="もくろく"'.encode()))
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        "chromium",
        *flags.split(),
        *as_root,
        f"--user-data-dir={tmp_path / 'profile'}",
        "--dump-dom",
        file.as_uri(),
    ]
    page = html.fromstring(subprocess.run(command, capture_output=True, check=True, timeout=120).stdout)
    assert page.xpath("//article[not(@hidden)]//dfn/text()") == ["目録", "カード目録", "蔵書目録"]
    assert page.findtext(".//output") == "3 件"
