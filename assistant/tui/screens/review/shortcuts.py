"""The keys of the review screen, and its help."""

from assistant.model.message import Message
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import UNDO
from assistant.tui.widgets.rows import MARKING, MOVING

ABOUT = Message(
    "No dictionary knows these terms. Read the sentences, then accept the hypothesis that says what the term means."
    " It becomes a provisional entry at once, and guides the hypotheses of like terms.",
    "どの辞書にもない語を、重要な順に表示しています。用例を読み、意味の合う仮説を採用してください。"
    "採用した語はすぐに仮登録され、似た語の仮説にも反映されます。",
)

REVIEWING = (
    Shortcut(
        "review.accept",
        "enter y",
        "accept",
        Message(
            "Accept the selected hypothesis, or the marked terms", "選択中の仮説（印があればその語すべて）を採用する"
        ),
        Message("Accept", "採用"),
    ),
    Shortcut(
        "review.pick_1",
        "1",
        "pick(0)",
        Message("Accept the hypothesis of that number", "その番号の仮説を採用する"),
        Message("Pick", "番号で採用"),
        "1-9",
    ),
    *(Shortcut(f"review.pick_{n}", str(n), f"pick({n - 1})") for n in range(2, 10)),
    Shortcut(
        "review.next_hypothesis",
        "right tab",
        "compare(1)",
        Message("Look at the next hypothesis", "次の仮説の語構成と根拠を見る"),
        Message("Compare", "見比べる"),
        "←→",
    ),
    Shortcut("review.previous_hypothesis", "left shift+tab", "compare(-1)"),
    Shortcut(
        "review.skip",
        "s",
        "skip",
        Message("Skip: ask again after the others", "保留する（ほかの語の後でもう一度尋ねる）"),
        Message("Skip", "保留"),
    ),
    Shortcut(
        "review.reject",
        "x n",
        "reject",
        Message("Reject: not a term, never ask again", "却下する（用語ではない。以後は尋ねない）"),
        Message("Reject", "却下"),
    ),
    Shortcut(
        "review.bounds",
        "b",
        "bounds",
        Message("Fix where the term begins and ends", "語の範囲（切れ目）を直す"),
        Message("Bounds", "範囲"),
    ),
    Shortcut(
        "review.edit",
        "e",
        "edit",
        Message("Edit reading, class, broader term and definition", "読み・分類・上位語・意味を編集して登録する"),
        Message("Edit", "編集"),
    ),
    Shortcut(
        "review.synonym",
        "l",
        "synonym",
        Message("Link to a synonym", "同義語と結び付けて登録する"),
        Message("Synonym", "同義語"),
    ),
    UNDO,
    *MARKING,
    Shortcut(
        "review.filter",
        "/",
        "filter",
        Message("Filter the queue by text", "文字で絞り込む"),
        Message("Filter", "絞り込み"),
    ),
    Shortcut("review.kind", "f", "kind", Message("Filter the queue by kind", "種類で絞り込む")),
    Shortcut(
        "list.clear",
        "escape",
        "clear",
        Message("Clear the marks, then the filter", "印を消す。印がなければ絞り込みを解除する"),
    ),
    Shortcut(
        "review.more",
        "m",
        "more",
        Message("All sentences and all evidence", "用例と根拠をすべて見る"),
        Message("More", "詳細"),
    ),
    *MOVING,
)
