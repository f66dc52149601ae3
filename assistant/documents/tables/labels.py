"""What a column's heading says about its contents."""

import re
from functools import lru_cache
from typing import Literal

from assistant.model.text import fold

Role = Literal["id", "reading", "keyword", "title", "text", "other"]

# The first match decides, so that 著者キーワード is a keyword and タイトルヨミ a reading.
_ROLES: tuple[tuple[Role, str], ...] = (
    ("reading", r"ヨミ|よみ|読み|フリガナ|ふりがな|カナ$|\b(transcription|yomi|kana|reading|furigana)\b"),
    ("id", r"\b(id|identifier|doi|ncid|isbn|no)$|[^a-z]id$|識別子|(管理|書誌|資料|登録|レコード|通し)番号|^番号$"),
    ("keyword", r"キーワード|件名|主題|索引語|^(用語|タグ|見出し語)$|\b(key ?words?|subjects?|tags?|terms?|topics?)\b"),
    (
        "other",
        r"著者|編者|作者|責任表示|氏名|担当者|所属|出版|発行|刊行|[誌館]名|言語|分類|請求記号|価格|[年日巻号頁]$|ページ|種別|区分"
        r"|\b(authors?|creators?|contributors?|editors?|affiliation|publisher|publication|journal|responsibility|date"
        r"|year|language|lang|url|uri|link|issn|volume|issue|pages?|price|type|classification|shelf|extent|edition)\b",
    ),
    ("title", r"タイトル|題名|題目|[標表論副]題|書名|[文料題]名|見出し|\b(titles?|subtitle|headline|heading)\b"),
    (
        "text",
        r"抄録|要旨|概要|要約|本文|内容|説明|注記|備考|目次|質問|回答|テキスト|解説"
        r"|\b(text|abstract|summary|description|body|contents?|notes?|question|answer|sentence)\b",
    ),
)
_LONGEST_LABEL = 50


def plain_label(label: str) -> str:
    """The form under which headings that differ in case, width or spacing are equal."""
    return " ".join(re.findall(r"[^\W_]+", fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", label))))


@lru_cache(maxsize=4096)
def role_of(label: str) -> Role | None:
    if len(label) > _LONGEST_LABEL or "。" in label:
        return None
    plain = plain_label(label)
    return next((role for role, pattern in _ROLES if re.search(pattern, plain)), None)


def is_heading(cell: str) -> bool:
    """Stricter than having a role: 図書館の件名目録 is a title, though 件名 is in it."""
    cell = cell.strip()
    if cell.isascii():
        return len(cell.split()) <= 3 and role_of(cell) is not None
    core = re.sub(r"[(（].*|\s", "", cell)
    return len(core) <= 10 and not core[:1].isdigit() and role_of(core[-5:]) is not None and not _is_phrase(core)


def read_column(reading: str, labels: list[str]) -> str | None:
    """The column whose reading another holds: the one that it names, else the one before it."""
    stem = re.sub(f"の?(?:{_ROLES[0][1]})", "", plain_label(reading)).strip()
    before = labels[: labels.index(reading)]
    if not stem:
        return before[-1] if before else None
    named = [label for label in labels if label != reading and plain_label(label).endswith(stem)]
    return min(named, key=lambda label: (plain_label(label) != stem, labels.index(label)), default=None)


def _is_phrase(text: str) -> bool:
    return role_of(text) != "reading" and re.search("[のとをがはにで]", text) is not None
