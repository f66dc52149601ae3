from assistant.discourse.context import ContextModel, usage_of
from assistant.discourse.precedents import Precedent, Precedents
from assistant.discourse.settling import challenges
from assistant.discourse.windows import batches
from assistant.model.parses.discourse import AttachmentUsage, Outline, Source

CERTAIN = Outline(["screen", "show"], ["N", "V"], ["on", ""], [1, -1], {})


def doubtful(chance):
    doubts = {0: [(1, 1 - chance), (2, chance)]}
    return Outline(["screen", "stand", "show"], ["N", "V", "V"], ["on", "and", ""], [1, 2, -1], doubts)


def model(*outlines, **options):
    context = ContextModel(10, **options)
    for position, outline in enumerate(outlines):
        context.add(position, outline)
    return context


def test_a_words_table_has_both_directions():
    outlines = [CERTAIN, CERTAIN, doubtful(0.4)]
    assert usage_of("screen", outlines) == [
        AttachmentUsage(True, "V", "on", "show", 23),
        AttachmentUsage(True, "V", "on", "stand", 3),
    ]
    assert usage_of("show", outlines) == [
        AttachmentUsage(False, "N", "on", "screen", 23),
        AttachmentUsage(False, "V", "and", "stand", 10),
    ]


def test_a_thesaurus_counts_on_either_side():
    for words in (["monitor", "show"], ["screen", "present"]):
        synonyms = {"screen": ["monitor"], "show": ["present"]}
        context = model(doubtful(0.4), CERTAIN._replace(words=words), thesaurus=lambda w, s=synonyms: s.get(w, ()))
        assert context.evidence(("screen", "on", "show"), 0) == ("synonym", 6, (1,))


def test_the_surer_the_parser_the_more_evidence_it_takes():
    def is_overruled(chance, examples, document=range(99)):
        outline = doubtful(chance)
        return any(challenges(model(outline, *[CERTAIN] * examples), 0, outline, document, 1.5))

    assert is_overruled(0.42, 1) and not is_overruled(0.42, 0)
    assert is_overruled(0.15, 6) and not is_overruled(0.15, 1)
    assert is_overruled(0.42, 3, document=range(1)) and not is_overruled(0.49, 2, document=range(1))


def test_the_same_ambiguity_again_changes_nothing():
    outline = doubtful(0.49)
    assert not any(challenges(model(*[outline] * 9), 0, outline, range(9), 1.5))


def test_an_answer_reaches_a_sure_case_only_through_a_head_that_it_rejected():
    def head(chance, *rejected):
        precedents = Precedents([Precedent(("screen", "on", "show"), frozenset(rejected), Source("", ""))])
        like = precedents.like(doubtful(chance), 0, doubtful(chance).doubts[0])
        return like and like[0]

    assert (head(0.3), head(0.01), head(0.01, "stand")) == (2, None, 2)


def test_batches_end_with_a_document_unless_it_is_too_long():
    cut = batches("aabbbcdddddddde", 3, str)
    assert ["".join(batch) for batch in cut] == ["aabbb", "cddddd", "ddd", "e"]
