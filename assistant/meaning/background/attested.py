"""Holding a name from the user's text against those that other writers give."""

from assistant.extraction.acronyms import singular
from assistant.meaning.background.glossary import GlossaryValue, glossary_values
from assistant.meaning.other_names.kinds import name_key, names_agree
from assistant.model.odds import log_odds, probability
from assistant.model.text import has_japanese

_CONFIRMED, _OF_NARROWER, _OF_ANOTHER = 2.5, -3.5, -1.0
_WELL_ATTESTED, _FAR_COMMONER = 2, 3


def times_paired(one: str, other: str) -> int:
    """In how many texts of the glossary the two are names of one thing."""
    both = ((one, other), (other, one))
    return max(
        (said.documents for term, name in both for said in _names(term) if name_key(said.value) == name_key(name)),
        default=0,
    )


def with_background(one: str, other: str, chance: float) -> float:
    """The probability that they are names of one thing, given that by the sentence alone."""
    japanese, latin = sorted((one, other), key=lambda name: not has_japanese(name))
    times = times_paired(one, other)
    doubt = _doubt(japanese, latin, times) if has_japanese(japanese) and not has_japanese(latin) else 0
    return probability(log_odds(chance) + (doubt or _CONFIRMED * bool(times)))


def _doubt(japanese: str, latin: str, times: int) -> float:
    """The name may belong to a narrower term, as CAF does after a mere 線維芽細胞, or to another thing."""
    least = max(_WELL_ATTESTED, _FAR_COMMONER * times)
    rivals = [said.value for said in _names(latin) if has_japanese(said.value) and said.documents >= least]
    if any(rival.endswith(japanese) and rival != japanese for rival in rivals):
        return _OF_NARROWER
    return 0 if times or not rivals or names_agree(japanese, latin) else _OF_ANOTHER


def _names(term: str) -> list[GlossaryValue]:
    return [said for form in {term, singular(term)} for said in glossary_values(form) if said.field == "name"]
