"""The workbook's layout, which its writer and its reader share. It is a file format, so its Japanese is not translated."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from assistant.model.text import fold

Verdict = Literal["accept", "reject", "hold"]

MOST_ROWS = 5000
LIST_SHEET, HELP_SHEET, RECORD_SHEET = "候補", "記入方法", "照合用"
"""The last is hidden. It holds each row's proposal, by which a member's edits are told."""
MEMBER_LABEL = "記入者"
GUESS_MARK = "（推定）"
VERDICTS: dict[Verdict, str] = {"accept": "採用", "reject": "不採用", "hold": "保留"}
_TYPED: dict[Verdict, str] = {
    "accept": "採用 採 可 採択 承認 ○ 〇 ◯ ◎ o ok yes y accept",
    "reject": "不採用 否 不可 不採 却下 × ✕ ✖ ✗ x ng no n reject",
    "hold": "保留 未定 要検討 検討 △ ? hold",
}
_VERDICT_OF = {word: verdict for verdict, words in _TYPED.items() for word in words.split()}


class SheetColumn(NamedTuple):
    key: str
    """A field of the record, or the name of something that is only shown."""
    heading: str
    width: int
    is_optional: bool = False
    """Left out when no row has a value."""


COLUMNS = (
    SheetColumn("number", "No.", 6),
    SheetColumn("term", "用語", 24),
    SheetColumn("verdict", "採否", 9),
    SheetColumn("reading", "読み", 26),
    SheetColumn("count", "出現数", 9),
    SheetColumn("documents", "文書数", 9),
    SheetColumn("example", "用例", 56),
    SheetColumn("doc", "レコードID", 14),
    SheetColumn("broader", "上位語", 16),
    SheetColumn("definition", "定義", 36),
    SheetColumn("spellings", "異表記", 16),
    SheetColumn("synonyms", "同義語", 16),
    SheetColumn("abbreviations", "略語", 10),
    SheetColumn("english", "英語", 20),
    SheetColumn("one_way", "一方向の同義語", 18, True),
    SheetColumn("narrower", "下位語", 16, True),
    SheetColumn("related", "関連語", 16, True),
    SheetColumn("scope_note", "注記", 30, True),
    SheetColumn("word_class", "分類", 10),
    SheetColumn("notations", "分類記号", 11),
    SheetColumn("comment", "コメント", 26),
    SheetColumn("remarks", "参考", 36),
    SheetColumn("state", "現在の状態", 13),
    SheetColumn("deciders", "判断した人", 30),
)
SHOWN_ONLY = ("number", "count", "documents", "example", "doc", "remarks", "state", "deciders")
EDITABLE = tuple(column.key for column in COLUMNS if column.key not in (*SHOWN_ONLY, "verdict", "comment"))
"""The term, and the fields of the record that a member may change."""
HEADING_OF = {column.key: column.heading for column in COLUMNS}
_KEY_OF = {fold(column.heading): column.key for column in COLUMNS}


def key_of(heading: str) -> str | None:
    """The column that a heading names."""
    return _KEY_OF.get("".join(fold(heading).split()))


def verdict_of(cell: str) -> Verdict | None:
    """What the drop-down offers, and what people type instead."""
    return _VERDICT_OF.get("".join(fold(cell).split()).rstrip("\ufe0e\ufe0f。"))


def is_candidate_list(headings: Iterable[str]) -> bool:
    """Whether a heading row is that of a list, whose rows must not be imported as if all were accepted."""
    return {"term", "verdict", "doc", "deciders"} <= set(map(key_of, headings))
