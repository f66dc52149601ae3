import pytest


def conllu(name, text):
    """Words as form/lemma/tag/head/label. The lemma may be left empty."""
    rows = [word.split("/") for word in text.split()]
    lines = [f"# sent_id = {name}", "# text = " + " ".join(row[0] for row in rows)]
    for number, (form, lemma, tag, head, label) in enumerate(rows, 1):
        lines.append("\t".join([str(number), form, lemma or form.lower(), tag, "_", "_", head, label, "_", "_"]))
    return "\n".join(lines) + "\n\n"


@pytest.fixture
def treebank(tmp_path):
    """Writes named sentences to a CoNLL-U file."""

    def write(*sentences):
        path = tmp_path / "manual.conllu"
        path.write_text("".join(conllu(*sentence) for sentence in sentences), encoding="utf-8")
        return path

    return write
