"""Plain sentences made polite, since the only polite public text is software manuals."""

import re

_ENDINGS = {
    "である": "です",
    "であった": "でした",
    "であろう": "でしょう",
    "だろう": "でしょう",
    "ではない": "ではありません",
    "がない": "がありません",
    "はない": "はありません",
    "ならない": "なりません",
    "たい": "たいです",
    "多い": "多いです",
    "しい": "しいです",
    "する": "します",
    "くる": "きます",
    **{f"{stem}る": f"{stem}ます" for stem in "いきえけげせてべめれじ得見"},
    **{f"{stem}た": f"{stem}ました" for stem in "しきえけげせてべめれじ得見"},
    **{f"{stem}ない": f"{stem}ません" for stem in "いきえしれ"},
    **{f"{stem}なかった": f"{stem}ませんでした" for stem in "いきえしれ"},
    **{f"{stem}る": f"{stem}ります" for stem in "あなかがま図作"},
    **{f"{stem}った": f"{stem}りました" for stem in "あなかがま図作至"},
    **{f"{stem}う": f"{stem}います" for stem in "行思使扱"},
    **{f"{stem}った": f"{stem}いました" for stem in "行思使扱"},
    "ていた": "ていました",
    "ていく": "ていきます",
    "目指す": "目指します",
    "示す": "示します",
}
_ENDING = re.compile(f"(?:{'|'.join(sorted(_ENDINGS, key=len, reverse=True))})(?=[。．]$|が[、，])")


def polite(sentence: str) -> str:
    """With です or ます at its end and before が、, where the ending is a common one."""
    return _ENDING.sub(lambda found: _ENDINGS[found[0]], sentence)
