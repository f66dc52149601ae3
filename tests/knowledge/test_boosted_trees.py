import numpy as np
import pytest

from assistant.knowledge.boosted_trees import BoostedTrees


def test_saved_trees_score_as_lightgbm_does(tmp_path):
    lightgbm = pytest.importorskip("lightgbm")
    from dictionaries.recipes.boosted_trees import shipped_trees

    rows = np.random.default_rng(0).integers(0, 4, (200, 3)).astype(np.float32)
    parameters = {"max_depth": 3, "verbose": -1, "num_threads": 1}
    booster = lightgbm.train(parameters, lightgbm.Dataset(rows, rows[:, 0] * rows[:, 2]), 5)
    shipped_trees(booster, "abc").save(tmp_path / "trees.npz")
    named = [{name: value for name, value in zip("abc", row, strict=True) if value} for row in rows]
    assert BoostedTrees.load(tmp_path / "trees.npz").score_named(named) == pytest.approx(
        booster.predict(rows), abs=1e-4
    )
