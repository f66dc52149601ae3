"""Glossaries in CSV or Excel: which column is which, and their rows as concepts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.tables.rows import Row, read_rows
from assistant.documents.vocabularies.cells import DITTO, means_nothing, unguarded, words_of_cell
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import msg
from assistant.model.records.values import Notation
from assistant.model.references.concept import Concept, ConceptLabel, LabelRole
from assistant.model.text import fold

# The columns in the order written. Each has the Japanese heading that is written, then others that it is known by.
_HEADINGS = {
    "term": "用語 優先語 見出し 見出し語 単語 語 語句 表記 表層形 件名 標目 件名標目 キーワード 名称 用語名 日本語 "
    "terms word words headword keyword keywords surface preflabel japanese ja",
    "reading": "読み よみ ヨミ 読み方 読み仮名 読みがな よみがな ヨミガナ ふりがな フリガナ かな カナ yomi kana",
    "reading_certain": "読みの確認",
    "status": "状態",
    "class": "分類",
    "broader": "上位語 上位概念 bt broaderterm",
    "synonyms": "同義語 類義語 同意語 別名 別称 synonym uf altlabel",
    "spellings": "異表記 表記ゆれ 表記揺れ spelling variant variants",
    "definition": "定義 意味 説明 解説 語釈 description meaning",
    "part_of_speech": "品詞 pos",
    "sense": "語義番号",
    "category": "細分類",
    "tree": "語構成",
    "relation": "構成要素の関係",
    "case": "構成要素の格",
    "parts": "構成要素",
    "part_readings": "構成要素の読み",
    "kind": "未知語の種類",
    "origin": "登録の経緯",
    "abbreviations": "略語 略称 abbreviation acronym",
    "english": "英語 英訳 英語名 英名 en",
    "one_way": "一方向の同義語",
    "translations": "他の言語",
    "label_readings": "同義語の読み",
    "narrower": "下位語 下位概念 nt narrowerterm",
    "related": "関連語 rt relatedterm",
    "definition_from": "定義の由来",
    "definition_source": "定義の出典",
    "scope_note": "注記 スコープノート sn",
    "scope_note_source": "注記の出典",
    "example": "用例 例文",
    "example_source": "用例の出典",
    "notations": "分類記号 ndc ndc8 ndc9 ndc10 notation",
    "drafted": "言語モデルの下書き",
    "paraphrase": "語構成の言い換え",
    "id": "識別子 件名id 典拠id identifier",
    "uri": "URI",
    "links": "外部の件名",
    "provenance": "値の由来",
}
JAPANESE_HEADINGS = {name: words.split()[0] for name, words in _HEADINGS.items()}
"""Every column of an export, in order."""
_COLUMN_OF = {fold(word).replace("_", ""): name for name, words in _HEADINGS.items() for word in (name, *words.split())}
_LABEL_COLUMNS: dict[str, tuple[str, LabelRole]] = {
    "synonyms": ("", "alt"),
    "spellings": ("", "hidden"),
    "abbreviations": ("", "abbreviation"),
    "english": ("en", "pref"),
}
_TITLE_ROWS = 20
_FIGURE = re.compile(r"-?\d[\d\s.,]*[件語]?")
_NOTATION = re.compile(r"(.+?)(?: \(([^()]*)\))?")


def column_named(heading: str) -> str | None:
    """Width, case, spacing and a remark in brackets do not count."""
    return _COLUMN_OF.get(re.sub(r"\(.*\)|[\s_*-]", "", fold(heading)))


def heading_row(rows: Sequence[Row]) -> int | None:
    """Where the headings are, if only titles and dates stand above them: 単語,語 may just as well be data."""
    filled = [[cell for cell in row.cells if cell.strip()] for row in rows[:_TITLE_ROWS]]
    names = [{column_named(cell) for cell in cells} - {None} for cells in filled]
    for at in sorted(range(len(filled)), key=lambda at: len(names[at]) < 2):
        titles = (len(cells) < len(filled[at]) or re.search(r"\d", "".join(cells)) for cells in filled[:at])
        if "term" in names[at] and all(titles):
            return at
    return None


def is_blank(column: str, cell: str) -> bool:
    """なし and － stand for nothing, except that なし may be a term, and ナシ a reading."""
    text = cell.strip()
    return not text or (column != "term" and means_nothing(text) and not (column == "reading" and text == "ナシ"))


def body_rows(rows: Iterable[Row], headings: list[str]) -> Iterator[Row]:
    """The rows under the headings, without repeats of those, and with the value above in place of 〃 or 同上."""
    above: dict[int, str] = {}
    for row in (row for row in rows if row.cells != headings):
        cells = [above.get(at, "") if cell.strip() in DITTO else cell for at, cell in enumerate(row.cells)]
        above = dict(enumerate(cells))
        yield row._replace(cells=cells)


def is_total(cells: Sequence[str]) -> bool:
    """Whether the row only adds up the others."""
    label, *figures = [fold(cell.strip()) for cell in cells if cell.strip()] or [""]
    return label in ("total", "合計", "総計", "計") and bool(figures) and all(map(_FIGURE.fullmatch, figures))


def notations_of_cell(cell: str, heading: str) -> list[Notation]:
    """NDC numbers, unless the heading or a remark in brackets names another scheme."""
    found = filter(None, map(_NOTATION.fullmatch, words_of_cell(cell)))
    return [Notation(each[1], (scheme_named(heading) or "NDC") if each[2] is None else each[2]) for each in found]


def no_heading_row(name: str) -> Exception:
    """The error for a table in which no column is known to hold the terms."""
    return fault(
        name, msg("no heading row with a column for the term; name the columns, such as term, reading, definition")
    )


def concepts_in(file: Input) -> Iterator[Concept]:
    """One for each row with a term that is not rejected, from every sheet that has headings."""
    has_headings = False
    for _, sheet in groupby(read_rows(file), lambda row: row.sheet):
        first = list(islice(sheet, _TITLE_ROWS))
        if (top := heading_row(first)) is not None:
            has_headings, headings = True, first[top].cells
            columns = [(at, name) for at, cell in enumerate(headings) if (name := column_named(cell))]
            rows = (row for row in body_rows(chain(first[top + 1 :], sheet), headings) if not is_total(row.cells))
            yield from filter(None, (_concept(row, headings, columns) for row in rows))
    if not has_headings:
        raise no_heading_row(file.name)


def _concept(row: Row, headings: list[str], columns: list[tuple[int, str]]) -> Concept | None:
    cells = [
        (at, name, unguarded(row.cells[at]))
        for at, name in columns
        if at < len(row.cells) and not is_blank(name, row.cells[at])
    ]
    first = {name: cell.strip() for _, name, cell in reversed(cells)}
    if "term" not in first or first.get("status") in ("rejected", "却下"):
        return None

    def words(wanted: str) -> tuple[str, ...]:
        return tuple(word for _, name, cell in cells if name == wanted for word in words_of_cell(cell))

    return Concept(
        first.get("uri") or first.get("id", ""),
        _labels(first, {name: words(name) for name in _LABEL_COLUMNS}),
        words("broader"),
        words("narrower"),
        words("related"),
        tuple(
            each for at, name, cell in cells if name == "notations" for each in notations_of_cell(cell, headings[at])
        ),
        definition=first.get("definition", ""),
        scope_note=first.get("scope_note", ""),
        example=first.get("example", ""),
        line=row.line,
    )


def _labels(first: dict[str, str], words: dict[str, tuple[str, ...]]) -> tuple[ConceptLabel, ...]:
    reading = "" if first.get("reading_certain") in ("no", "いいえ") else first.get("reading", "")
    others = {word: ConceptLabel(word, *kind) for name, kind in _LABEL_COLUMNS.items() for word in words[name]}
    return ConceptLabel(first["term"], reading=reading), *others.values()
