import re
from collections import Counter
from importlib.util import find_spec

import pytest

from assistant.knowledge.files import DICTIONARIES
from dictionaries.recipes.rebuild import RebuildStep, main, read_steps, rebuild


def model_labelled():
    section = (DICTIONARIES / "NOTICE.md").read_text(encoding="utf-8").partition("## Model-labelled")[2]
    return [name for name in re.findall(r"`(\w+/[\w./-]+)`", section) if not name.startswith("recipes/")]


def test_every_shipped_table_has_one_step_or_is_listed_as_model_labelled():
    files = (path.relative_to(DICTIONARIES) for path in DICTIONARIES.glob("*/**/*") if path.is_file())
    shipped = Counter(path.as_posix() for path in files if path.parts[0] not in ("recipes", "licences", "__pycache__"))
    assert Counter([*model_labelled(), *(name for step in read_steps() for name in step.writes)]) == shipped


def test_every_step_names_a_recipe():
    assert [step.name for step in read_steps() if not find_spec(f"dictionaries.recipes.{step.name}")] == []


@pytest.mark.parametrize(
    ("step", "cause"),
    [("nothing", "no step is called nothing"), ("syntax.parser", "wikipedia-annotated-corpus.tar.xz")],
)
def test_an_unknown_step_or_missing_data_stops_it_before_anything_is_written(tmp_path, capsys, step, cause):
    with pytest.raises(SystemExit):
        main([str(tmp_path), step])
    output = capsys.readouterr()
    assert cause in output.err
    assert not output.out


def test_a_failing_step_says_how_to_go_on(tmp_path):
    steps = [RebuildStep("knp", ()), RebuildStep("absent", ()), RebuildStep("juman_words", ())]
    with pytest.raises(SystemExit, match=r"absent failed.*name: absent juman_words"):
        rebuild(steps, tmp_path, tmp_path)
