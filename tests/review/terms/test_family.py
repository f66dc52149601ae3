from dataclasses import replace

import pytest

from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.proposal import Offer
from assistant.review.terms.family import compounds_beside
from assistant.workspace.review import Family

TEXT = """郷土資料を集める。郷土資料は貸し出さない。郷土資料の目録を作る。
電子郷土資料を公開した。電子郷土資料は誰でも読める。貴重郷土資料は書庫に置く。貴重郷土資料を修復した。
書誌同定器（BIM）を導入した。BIMは速い。書誌同定器で重複を探す。
"""


@pytest.fixture
def review(services, tmp_path):
    (path := tmp_path / "text.txt").write_text(TEXT, encoding="utf-8")
    session = services.review.open_session(services.scanning.scan([str(path)]).sources)
    return services.review.start(session, include_tail=True)


def pending(review, name):
    return review.pending(next(term for term in review.terms if term.term == name))


def place(family, name):
    return [member.term.term for member in family.members].index(name)


def test_one_answer_files_the_compounds_under_their_head_and_one_undo_takes_it_back(review, services):
    before = list(review.terms)
    family = review.family(pending(review, "郷土資料"))
    shown = [family.record(at) for at in range(len(family.members))]
    assert list(review.store_family(family).entries) == shown
    assert {entry.term for entry in shown if entry.broader == "郷土資料"} == {"電子郷土資料", "貴重郷土資料"}
    assert review.done == 3
    assert review.undo()[0].term == "郷土資料"
    assert (list(review.terms), services.records.search()) == (before, [])


def test_a_member_can_be_left_or_rejected(review, services):
    family = review.family(pending(review, "郷土資料"))
    family = family.toggling(place(family, "電子郷土資料"), "file").toggling(place(family, "貴重郷土資料"), "reject")
    review.store_family(family)
    states = {entry.term: entry.status for entry in services.records.search()}
    assert states == {"郷土資料": "provisional", "貴重郷土資料": "rejected"}
    assert "電子郷土資料" in [term.term for term in review.terms]


def test_an_abbreviation_is_answered_with_its_long_form_unless_it_is_left(review):
    family = review.family(pending(review, "書誌同定器"))
    assert family.toggling(place(family, "BIM"), "file").record(0).synonyms == ()
    (entry,) = review.store_family(family).entries
    assert (entry.term, entry.synonyms) == ("書誌同定器", ("BIM",))
    assert "BIM" not in [term.term for term in review.terms]


def test_a_name_that_is_only_offered_is_not_preselected(review):
    offered = replace(pending(review, "電子郷土資料"), drafts=(Offer("spellings", "貴重郷土資料", "text", 0.3),))
    family = review.family(offered)
    at = place(family, "貴重郷土資料")
    assert (family.verdict(at), family.record(0).spellings) == ("leave", ())
    assert family.toggling(at, "file").record(0).spellings == ("貴重郷土資料",)


def test_an_answer_needs_a_term(review):
    with pytest.raises(MichigoError, match="no term"):
        review.store_family(Family.of([pending(review, "郷土資料")]).toggling(0, "file"))


def test_relatives_share_a_whole_word():
    names = ["動画解析", "解析装置", "画像解析", "高分子", "水分子"]
    assert compounds_beside("画像解析", Entry("画像解析", broader="解析"), names) == ("動画解析",)
    assert compounds_beside("書館", Entry("書館"), ["公共図書館"]) == ()
