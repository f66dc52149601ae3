import gzip
import io
import random

import pytest

from assistant.documents.conllu import parse_conllu

# The three shapes of the paper's example: an ambiguous active, a certain passive and an ambiguous passive.
ACTIVE = (
    "active",
    "Servers/server/NOUN/2/nsubj display//VERB/0/root warnings/warning/NOUN/2/obj on//ADP/5/case console//NOUN/3/nmod",
)
PASSIVE = (
    "passive",
    "Warnings/warning/NOUN/3/nsubj:pass are/be/AUX/3/aux displayed/display/VERB/0/root on//ADP/5/case console//NOUN/3/obl",
)
AGENT = (
    "agent",
    "Warnings/warning/NOUN/3/nsubj:pass are/be/AUX/3/aux displayed/display/VERB/0/root by//ADP/5/case"
    " Gateway//PROPN/3/obl:agent on//ADP/7/case console//NOUN/5/nmod",
)
FILLER = ("filler", "Wait//VERB/0/root")


def trees(result):
    assert result.status == 0, result.err
    return list(parse_conllu(result.out.splitlines(keepends=True), "output"))


def preferences(word):
    return {candidate["lemma"]: candidate["preference"] for candidate in word["candidates"]}


def test_one_certain_and_two_ambiguous_uses_give_display_16(michigo, treebank):
    path = treebank(ACTIVE, PASSIVE, AGENT)
    first, _, third = michigo("parse", path, "--json").rows
    assert preferences(first["words"][4]) == {"display": 16, "warning": 3}
    assert preferences(third["words"][6]) == {"display": 16, "gateway": 3}
    first, _, third = trees(michigo("parse", path))
    assert (first.tokens[4].head, first.tokens[4].label, third.tokens[6].head) == (1, "obl", 2)
    notes = "DiscourseWas=3|DiscourseBasis=pattern|DiscourseScore=16|DiscourseEvidence=passive,agent\n"
    assert first.lines[first.tokens[4].line].endswith(notes)


def test_earlier_and_later_sentences_count_alike_within_the_window(michigo, treebank):
    for order, at in (((ACTIVE, FILLER, PASSIVE), 0), ((PASSIVE, FILLER, ACTIVE), 2)):
        path = treebank(*order)
        assert trees(michigo("parse", path, "--window", 2))[at].tokens[4].head == 1
        assert michigo("parse", path, "--window", 1).out == path.read_text()


def test_without_discourse_the_file_is_untouched(michigo, treebank):
    path = treebank(ACTIVE, PASSIVE)
    assert michigo("parse", path, "--no-discourse").out == path.read_text()


def test_trust_in_the_input_is_a_setting(michigo, treebank, services):
    (services.folder / "config.toml").write_text("[discourse]\ntrust = 9\n")
    path = treebank(ACTIVE, PASSIVE)
    assert michigo("parse", path).out == path.read_text()


def test_the_inputs_own_attachment_does_not_sway_the_result(michigo, treebank):
    for given in ("3/nmod", "2/obl", "_/_", "1/dep"):
        active = (ACTIVE[0], ACTIVE[1].replace("NOUN/3/nmod", f"NOUN/{given}"))
        assert trees(michigo("parse", treebank(active, PASSIVE, AGENT)))[0].tokens[4].head == 1


def test_a_fragment_without_a_predicate_is_no_evidence(michigo, treebank):
    fragment = ("item", "Warning//NOUN/0/root on//ADP/3/case console//NOUN/1/nmod")
    row = michigo("parse", treebank(ACTIVE, fragment), "--json").rows[0]
    assert preferences(row["words"][4]) == {"display": 3, "warning": 3}


def test_a_distant_candidate_is_no_evidence(michigo, treebank):
    distant = (
        "distant",
        "Display//VERB/0/root help//NOUN/1/obj to//PART/4/mark find//VERB/1/advcl keys/key/NOUN/4/obj"
        " on//ADP/7/case console//NOUN/5/nmod",
    )
    first, second = michigo("parse", treebank(ACTIVE, distant), "--json").rows
    assert "display" in preferences(second["words"][6])
    assert preferences(first["words"][4])["display"] == 3


def test_coordinated_words_and_the_users_synonyms_count_for_less(michigo, treebank):
    printer = ("printer", PASSIVE[1].replace("console", "plotter"))
    both = ("both", "Check//VERB/0/root console//NOUN/1/obj and//CCONJ/4/cc plotter//NOUN/2/conj")

    def display(*sentences):
        return preferences(michigo("parse", treebank(ACTIVE, *sentences), "--json").rows[0]["words"][4])["display"]

    assert display(printer) == 3 < display(printer, both) < display(PASSIVE) == 13
    assert michigo("dict", "add", "plotter", "--synonym", "console").status == 0
    assert 3 < display(printer) < 13


def test_postpositions_look_to_the_right(michigo, treebank):
    doubtful = (
        "doubtful",
        "mez//NOUN/3/obl par//ADP/1/case padi//VERB/4/acl kitab//NOUN/5/obj rakho//VERB/0/root",
    )
    certain = ("certain", "mez//NOUN/3/obl par//ADP/1/case rakho//VERB/0/root")
    others = [(f"{n}", "padi//VERB/2/acl kitab//NOUN/3/obj lo//VERB/0/root") for n in range(3)]
    found = trees(michigo("parse", treebank(doubtful, *others, *((f"c{n}", certain[1]) for n in range(8)))))
    assert found[0].tokens[0].head == 4


FLY = ("time", "Time//NOUN/2/nsubj flies/fly/VERB/0/root like//ADP/4/case arrows/arrow/NOUN/2/obl")
MEASURE = ("time", "Time//VERB/0/root flies/fly/NOUN/1/obj like//ADP/4/case arrows/arrow/NOUN/1/obl")
LIKE = ("time", "Time//NOUN/2/compound flies/fly/NOUN/3/nsubj like//VERB/0/root arrows/arrow/NOUN/3/obj")


@pytest.mark.parametrize(
    ("context", "verdict"),
    [
        ("Flies/fly/NOUN/2/nsubj like//VERB/0/root jam//NOUN/2/obj", "3 of 3; pattern; other"),
        ("Bees/bee/NOUN/2/nsubj like//VERB/0/root jam//NOUN/2/obj", "3 of 3; part-of-speech; other"),
        ("Open//VERB/0/root it//PRON/1/obj", "2 of 3; sentence-type; other"),
        ("Index//NOUN/0/root", "1 of 3"),
    ],
)
def test_whole_readings_by_dependencies_then_tags_then_type_then_rank(michigo, treebank, context, verdict):
    chosen, _ = trees(michigo("parse", treebank(FLY, MEASURE, LIKE, ("other", context))))
    assert chosen.comment("discourse_reading") == verdict


def test_everything_else_in_the_file_is_kept(michigo, treebank, tmp_path):
    text = treebank(ACTIVE, PASSIVE).read_text()
    text = text.replace("1\tServers", "# note = [x]\n1-2\tServers'\t_\t_\t_\t_\t_\t_\t_\t_\n1\tServers")
    text = text.replace("4\ton", "3.1\tgap\t_\t_\t_\t_\t_\t_\t2:conj\t_\n4\ton", 1)
    text = text.replace("3\tnmod\t_\t_", "3\tnmod\t3:nmod:on|3.1:obl\tSpaceAfter=No")
    text = ("\n" + text + "\n# the end\n").replace("\n", "\r\n")
    path = tmp_path / "odd.conllu.gz"
    path.write_bytes(gzip.compress(text.encode()))
    before, after = text.split("\r\n"), michigo("parse", path).out.split("\r\n")
    (changed,) = (new for old, new in zip(before, after, strict=True) if old != new)
    assert "\t2\tobl\t2:obl:on|3.1:obl\tSpaceAfter=No|DiscourseWas=3|" in changed


def test_standard_input_and_a_file_without_its_last_blank_line(michigo, treebank, monkeypatch):
    path = treebank(ACTIVE, PASSIVE)
    path.write_text(path.read_text().rstrip())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
    assert len(trees(michigo("parse", "-", path, "--format", "conllu"))) == 4


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\tnsubj\t_\t_", "", "line 3: CoNLL-U has 10 columns"),
        ("2\tnsubj", "9\tnsubj", "line 3: HEAD is not a word"),
        ("2\tnsubj", "x\tnsubj", "line 3: HEAD must be"),
        ("3\twarnings", "7\twarnings", "line 5: the ID should be 3"),
    ],
)
def test_a_broken_file_is_named_with_its_line(michigo, treebank, old, new, cause):
    path = treebank(ACTIVE)
    path.write_text(path.read_text().replace(old, new))
    result = michigo("parse", path)
    assert (result.status, result.out) == (2, "") and f"manual.conllu, {cause}" in result.err


def test_random_trees_stay_trees_and_every_change_has_a_reason(michigo, treebank):
    dice, sentences = random.Random(1), []
    kinds = [("ADP", "case"), ("ADP", "case"), ("NOUN", "obl"), ("NOUN", "nmod"), ("VERB", "xcomp"), ("PUNCT", "punct")]
    for number in range(300):
        order = dice.sample(range(1, 11), 10)
        heads = {word: dice.choice(order[:at]) for at, word in enumerate(order) if at}
        words = (
            "{}//{}/{}/{}".format(dice.choice("abc"), (kind := dice.choice(kinds))[0], heads[word], kind[1])
            if word in heads
            else "go//VERB/0/root"
            for word in range(1, 11)
        )
        sentences.append((number, " ".join(words)))
    changes = 0
    for row in michigo("parse", treebank(*sentences), "--json").rows:
        for word in row["words"]:
            if "decided_by" in word:
                changes += 1
                assert word["decided_by"]["sentences"]
            for _ in range(10):
                word = row["words"][word["head"]] if word["head"] >= 0 else word
            assert word["relation"] == "root"
    assert changes > 20


def test_a_good_parser_keeps_its_attachments_and_a_poor_one_does_not(michigo, treebank):
    right = ACTIVE[1].replace("NOUN/3/nmod", "NOUN/2/obl")
    good = treebank(PASSIVE, ACTIVE, *((f"right{n}", right) for n in range(10)))
    assert michigo("parse", good).out == good.read_text()
    poor = treebank(PASSIVE, *((f"near{n}", ACTIVE[1]) for n in range(20)))
    assert {tree.tokens[4].head for tree in trees(michigo("parse", poor))[1:]} == {1}
