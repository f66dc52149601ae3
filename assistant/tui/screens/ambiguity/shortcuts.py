"""The keys of the ambiguity screen, and its help."""

from assistant.model.message import Message
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import UNDO
from assistant.tui.widgets.rows import MOVING

ABOUT = Message(
    "The parser is unsure of these sentences. Read the highlighted phrase together with each choice, and take the one"
    " that the sentence means. The answer also settles like cases, here and in every later document.",
    "解析に自信のない箇所を、回答の効果が大きい順に表示しています。色の付いた部分を候補と続けて読み、"
    "文の意味に合うものを選んでください。回答は同じ形の文にも、今後の文書にも適用されます。",
)

SETTLING = (
    Shortcut(
        "ambiguity.accept",
        "enter y",
        "accept",
        Message("Answer with the selected choice", "選択中の候補で回答する"),
        Message("Accept", "採用"),
    ),
    Shortcut(
        "ambiguity.pick_1",
        "1",
        "pick(0)",
        Message("Answer with the choice of that number", "その番号の候補で回答する"),
        Message("Pick", "番号で採用"),
        "1-9",
    ),
    *(Shortcut(f"ambiguity.pick_{n}", str(n), f"pick({n - 1})") for n in range(2, 10)),
    Shortcut(
        "ambiguity.next_choice",
        "right tab",
        "compare(1)",
        Message("See the tree and the sentences of another choice", "ほかの候補の構造と類例を見る"),
        Message("Compare", "見比べる"),
        "←→",
    ),
    Shortcut("ambiguity.previous_choice", "left shift+tab", "compare(-1)"),
    Shortcut(
        "ambiguity.every_head",
        "h",
        "every_head",
        Message("None of these: offer every later phrase", "候補にないとき、後ろの文節をすべて候補にする"),
        Message("Other heads", "他の候補"),
    ),
    Shortcut(
        "ambiguity.next_phrase",
        "]",
        "step(1)",
        Message("Correct another phrase of this sentence", "この文のほかの文節の係り先を直す"),
        Message("Other phrase", "他の文節"),
        "[ ]",
    ),
    Shortcut("ambiguity.previous_phrase", "[", "step(-1)"),
    Shortcut("ambiguity.back", "escape", "back", Message("Back to the question", "元の質問に戻る")),
    Shortcut(
        "ambiguity.term",
        "e",
        "term",
        Message("Confirm an unknown term of this sentence", "この文の未知語を登録する"),
        Message("Term", "未知語"),
    ),
    Shortcut(
        "ambiguity.skip",
        "s",
        "skip",
        Message("Skip: ask again after the others", "保留する（ほかの質問の後でもう一度尋ねる）"),
        Message("Skip", "保留"),
    ),
    UNDO,
    Shortcut(
        "ambiguity.more",
        "m",
        "more",
        Message("The whole sentence, its tree and all supporting sentences", "文の全体・構造・類例をすべて見る"),
        Message("More", "詳細"),
    ),
    *MOVING,
)
