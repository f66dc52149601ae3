"""Repairs of typing errors as findings, in whole words."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from assistant.locale.message import Message, msg
from assistant.model.document import Sentence
from assistant.model.finding import Finding, Mistake
from assistant.model.odds import probability
from assistant.morphology.homophones import KANJI, spell_one_word
from assistant.morphology.units import units_of
from assistant.proofreading.costs import costs
from assistant.proofreading.keystrokes.edits import Operation
from assistant.proofreading.keystrokes.search import Repair

_MOST_SUGGESTIONS = 3
_ALSO_SUGGESTED = 2.5
_SAME_PLACE = 3
_WINDOW = 20
_KATAKANA = re.compile("[ァ-ヴー]+")
# Correct, but rare in the training text: ですね, なんです, お使いください, 参照ください, ででも, しえた, and a final noun.
_RARE_TURNS = re.compile(
    "(?:(?<=です|ます|せん|した|さい)|(?<=しょう))(?:か|ね|よね?)(?=[。．！？!?、」]|$)|(?<=[なるたい])ん(?=です|でしょ|だ)"
    "|(?<!を)[おご](?=[一-鿿])|[おご](?=[一-鿿]{1,2}[ぁ-ん]{0,2}(?:ください|いただ|いたし|申し))"
    "|(?<=[一-鿿]{2})(?=ください)|(?<=[おご][一-鿿][ぁ-ん])(?=ください)|(?<=わせ)(?=ください)"
    "|(?<=で)で(?=も)|(?<=[しりき])[えう](?=[たるなま])|(?<=[一-鿿]{2})(?=[。．]$)"
    # Said twice on purpose: 一人一人, その時その時.
    r"|((?:一|その)[一-鿿]{1,2})\1"
)
# Which of these suits a phrase depends on more than its sentence.
_TOPIC_OR_CASE = ({"は", "が", "も"}, {"は", "を"})
_PARTICLES = set("がをにのはでとも")
_SECOND_AND = re.compile("[^こ]と.{1,40}と[をのがに]$")
_MISTAKES: dict[int, Mistake] = {
    Operation.INSERT: "missing",
    Operation.DELETE: "surplus",
    Operation.UNDOUBLE: "doubled",
    Operation.SWAP: "swapped",
    Operation.REPLACE: "wrong",
}


def keystroke_findings(sentence: Sentence, repairs: Sequence[Repair], threshold: float) -> Iterator[Finding]:
    """The best repair of each place, if it is sure enough, with those that come close to it."""
    weighed = (r._replace(log_odds=r.log_odds + _adjustment(sentence.text, r)) for r in repairs)
    left = sorted(weighed, key=lambda repair: -repair.log_odds)
    while left and (best := left[0]).log_odds > threshold:
        here = [r for r in left if r.start - _SAME_PLACE <= best.end and best.start - _SAME_PLACE <= r.end]
        left = [repair for repair in left if repair not in here]
        close = [repair for repair in here if repair.log_odds > best.log_odds - _ALSO_SUGGESTED]
        yield _finding(sentence, close, probability((best.log_odds + 1 - threshold) / 2))


def _adjustment(text: str, repair: Repair) -> float:
    """Some edits often turn one correct sentence into another, which made typos do not show."""
    if repair.operation == Operation.DELETE and repair.end - repair.start > 1:
        return costs().deleted_word
    is_particle = repair.operation == Operation.REPLACE and {text[repair.start], repair.put} <= _PARTICLES
    return costs().other_particle * is_particle


def is_a_matter_of_style(finding: Finding) -> bool:
    """レーザ and レーザー are both right, as is any known spelling of a katakana word, and so are turns of speech."""
    start, end = finding.changed
    written, meant = finding.found, finding.suggestions[0]
    if _is_a_rare_turn(finding.sentence.text, start, end) or any({written, meant} <= some for some in _TOPIC_OR_CASE):
        return True
    if finding.mistake == "missing" and _is_optional(finding, start):
        return True
    if (written, meant) == ("と", "") and _SECOND_AND.search(finding.sentence.text[: end + 1]):
        return True
    if finding.mistake == "doubled" or not _KATAKANA.fullmatch(written):
        return False
    return written.rstrip("ー") == meant.rstrip("ー") or spell_one_word(written, meant)


def _is_optional(finding: Finding, at: int) -> bool:
    """The は of 本研究では, or okurigana that may be left out: 果す."""
    before, meant = finding.sentence.text[at - 1 : at], finding.suggestions[0]
    if meant == "は":
        return before in ("で", "に", "て", "と")
    forms = ([unit.normalized for unit in units_of(text + finding.after[:3])] for text in (finding.found, meant))
    return bool(KANJI.match(before)) and next(forms) == next(forms)


def _is_a_rare_turn(text: str, start: int, end: int) -> bool:
    return any(found.start() <= start and end <= found.end() for found in _RARE_TURNS.finditer(text))


def _finding(sentence: Sentence, repairs: list[Repair], confidence: float) -> Finding:
    text, best = sentence.text, repairs[0]
    is_particle = _is_about_a_particle(text, best)
    start, end = (best.start, best.end) if is_particle else _whole_words(text, best)
    inside = (repair for repair in repairs if start <= repair.start and repair.end <= end)
    suggestions = tuple(dict.fromkeys(text[start : r.start] + r.put + text[r.end : end] for r in inside))
    reason = _why(best, text[best.start : best.end])
    return Finding(
        "particle" if is_particle else "lookalike",
        *(sentence, start, end, suggestions[:_MOST_SUGGESTIONS], reason, confidence),
        mistake=_MISTAKES[best.operation],
    )


def _is_about_a_particle(text: str, repair: Repair) -> bool:
    """Whether all that is put in, or else taken out, is one particle after a noun or another particle."""
    first, changed = max(0, repair.start - _WINDOW), repair.put or text[repair.start : repair.end]
    units = units_of(text[first : repair.start] + changed + text[repair.end : repair.end + _WINDOW])
    ends = list(accumulate(len(unit.surface) for unit in units))
    if len(changed) > 1 or repair.start - first not in ends:
        return False
    before, unit = units[(at := ends.index(repair.start - first)) : at + 2]
    return unit.surface == changed and unit.pos.is_particle and unit.pos.sub != "終助詞" and not before.pos.conjugates


def _whole_words(text: str, repair: Repair) -> tuple[int, int]:
    """The words of the repaired text that the repair touches, with their endings, as offsets in the written text."""
    first = max(0, repair.start - _WINDOW)
    units = units_of(text[first : repair.start] + repair.put + text[repair.end : repair.end + _WINDOW])
    bounds = list(accumulate((len(unit.surface) for unit in units), initial=first))
    is_ending = [unit.pos.is_auxiliary or unit.pos.sub == "接続助詞" for unit in units] + [False]
    opening = [at for at, ending in zip(bounds, is_ending, strict=True) if not ending]
    reach = repair.start + len(repair.put)
    # What is taken out between two words is shown with the one before it.
    start = max((at for at in opening if at < repair.start + bool(repair.put)), default=first)
    end = min((at for at in opening if at >= reach and at > start), default=reach)
    return start, end - reach + repair.end


def _why(repair: Repair, removed: str) -> Message:
    put = repair.put
    reasons = {
        Operation.INSERT: msg("{put} seems to have been left out", put=put),
        Operation.DELETE: msg("{removed} seems to have slipped in", removed=removed),
        Operation.UNDOUBLE: msg("{removed} is there twice", removed=removed),
        Operation.SWAP: msg("{removed} seems to be {put} in the wrong order", removed=removed, put=put),
        Operation.REPLACE: msg("{put} is far more usual here than {removed}", removed=removed, put=put),
    }
    return reasons[Operation(repair.operation)]
