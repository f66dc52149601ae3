import numpy as np
import pytest

from assistant.knowledge.relations import CASES
from assistant.knowledge.usage.case_network import CaseNetwork


def test_the_trained_network_takes_unscaled_inputs_and_survives_saving(tmp_path):
    pytest.importorskip("torch")
    from dictionaries.recipes.structure.case_network import case_network

    features = [{"count": 100.0 + 10 * (at % 2)} for at in range(1000)]
    cases = np.arange(1000) % 2
    case_network([("画像", "ゾルカ")] * 1000, features, cases, np.ones(1000)).save(tmp_path / "network.npz")
    network = CaseNetwork.load(tmp_path / "network.npz")
    chances = [network.chances("画像", "ゾルカ", {"count": count, "unseen": 1.0}) for count in (100.0, 110.0)]
    assert [np.argmax(each) for each in chances] == [0, 1]
    assert [sum(each) for each in chances] == pytest.approx([1, 1])
    assert len(chances[0]) == len(CASES)
